package org.broadbill.runs.internal.console;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar with the time left: redrawn in place on a terminal, else a line now and then. */
public final class ProgressDisplay implements DoubleConsumer, AutoCloseable {
  private static final int WIDTH = 78;
  private static final int STEPS = 1000;
  private static final int REDRAW_MILLIS = 200;
  private static final int LOG_MILLIS = 10_000;

  private final PrintWriter err;
  private final boolean terminal = new Terminal(System.getProperties()).showsErrors();
  private final @Nullable ProgressBar bar;
  private long lastLine = System.nanoTime();

  public ProgressDisplay(PrintWriter err, boolean quiet) {
    this.err = err;
    bar =
        quiet
            ? null
            : new ProgressBarBuilder()
                .setInitialMax(STEPS)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .setTaskName("Sampling")
                .build();
  }

  /** The share of the work that is done. It falls back when a run turns out to need longer. */
  @Override
  public void accept(double share) {
    if (bar != null) {
      bar.stepTo(Math.min(STEPS - 1, Math.round(share * STEPS)));
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.stepTo(STEPS);
      bar.close();
      if (terminal) {
        err.print("\r" + " ".repeat(WIDTH) + "\r");
        err.flush();
      }
    }
  }

  /** The library ends its line with "steps/total (elapsed / left)", which is put in words. */
  private synchronized void draw(String line) {
    String worded = line.replaceFirst("\\s*\\d+/\\d+ \\((\\S+) / (\\S+)\\)\\s*$", " $1, $2 left");
    if (terminal) {
      err.print("\r" + worded + " ".repeat(Math.max(0, WIDTH - worded.length())));
      err.flush();
    } else if (System.nanoTime() - lastLine > TimeUnit.MILLISECONDS.toNanos(LOG_MILLIS)) {
      lastLine = System.nanoTime();
      err.println(worded);
    }
  }
}
