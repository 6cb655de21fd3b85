package org.broadbill.runs.internal.workflow;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Times one fit among others. It is read on the thread that started it. */
public final class Stopwatch {
  /**
   * The time that a fit took.
   *
   * @param cpuSeconds null if it had several threads, whose time cannot be told from other fits'
   */
  public record Cost(
      String started, String finished, double seconds, @Nullable Double cpuSeconds) {}

  private final ThreadMXBean clocks = ManagementFactory.getThreadMXBean();
  private final Instant start = Instant.now();
  private final boolean timesCpu;
  private final long startNanos;

  Stopwatch(int threads) {
    timesCpu = threads == 1 && clocks.isCurrentThreadCpuTimeSupported();
    startNanos = timesCpu ? clocks.getCurrentThreadCpuTime() : 0;
  }

  public Cost read() {
    Instant now = Instant.now();
    return new Cost(
        start.toString(),
        now.toString(),
        Duration.between(start, now).toMillis() / 1e3,
        timesCpu
            ? Duration.ofNanos(clocks.getCurrentThreadCpuTime() - startNanos).toMillis() / 1e3
            : null);
  }
}
