package org.broadbill.core.internal.sampler;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Workers;

/**
 * What the chains of one run share. They meet only between calls of {@link #each}, so the number of
 * threads cannot change a draw.
 */
public final class ChainGroup {
  /** Iterations between reports of progress. */
  private static final int BATCH = 64;

  /**
   * A chain whose state is large works this many times as long as it saves, up to so many
   * intervals.
   */
  private static final int WORK_PER_SAVE = 30;

  private static final int MOST_INTERVALS = 24;

  private final Target target;
  private final List<UniformRandomProvider> streams;
  private final Workers workers;
  private final LongConsumer progress;
  private final Checkpoints checkpoints;

  /** Of the checkpoints' names, which tells apart the attempts of one run. */
  private final String prefix;

  /** When each chain is next to be saved, by {@link System#nanoTime}. */
  private final long[] due;

  private int phases;

  /** Takes one random stream a chain. Progress is told of iterations done, from any thread. */
  public ChainGroup(
      Target target,
      List<UniformRandomProvider> streams,
      Workers workers,
      LongConsumer progress,
      Checkpoints checkpoints,
      String prefix) {
    this.prefix = prefix;
    this.target = target;
    this.streams = streams;
    this.workers = workers;
    this.progress = progress;
    this.checkpoints = checkpoints;
    due = new long[streams.size()];
    Arrays.fill(due, System.nanoTime() + checkpoints.interval().toNanos());
  }

  /** One iteration of a chain, with whatever is learned from it. */
  public interface Iteration<C> {
    void run(C chain, long count);
  }

  public Target target() {
    return target;
  }

  public List<UniformRandomProvider> streams() {
    return streams;
  }

  public Workers workers() {
    return workers;
  }

  /**
   * One phase of warm-up: so many iterations of every chain, less those that a checkpoint holds.
   */
  public <C extends Checkpointed> void iterate(
      List<C> chains, long iterations, Iteration<C> iteration) {
    String name = "warmup" + ++phases;
    each(
        positions(),
        c -> {
          Phase phase = new Phase(chains.get(c));
          load(name, c, phase);
          progress.accept(phase.done);
          if (run(
              name,
              c,
              phase,
              iterations - phase.done,
              () -> iteration.run(chains.get(c), phase.done++))) {
            save(name, c, phase);
          }
        });
  }

  /** The numbers of the chains, from 0. */
  public List<Integer> positions() {
    return IntStream.range(0, streams.size()).boxed().toList();
  }

  /** Takes so many steps of one chain, and says whether it saved the state on the way. */
  public boolean run(String name, int chain, Checkpointed state, long steps, Runnable step) {
    boolean saved = false;
    for (long left = steps; left > 0; left -= BATCH) {
      for (int i = 0; i < Math.min(left, BATCH); i++) {
        step.run();
      }
      Workers.stopIfCancelled();
      progress.accept(Math.min(left, BATCH));
      if (System.nanoTime() - due[chain] >= 0) {
        save(name, chain, state);
        saved = true;
      }
    }
    return saved;
  }

  public void save(String name, int chain, Checkpointed state) {
    long start = System.nanoTime();
    try {
      checkpoints.save(
          prefix + name + "-" + (chain + 1), out -> state.sync(CheckpointIo.writing(out)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    long now = System.nanoTime();
    long interval = checkpoints.interval().toNanos();
    due[chain] =
        now
            + Math.max(
                interval, Math.min(WORK_PER_SAVE * (now - start), MOST_INTERVALS * interval));
  }

  public void load(String name, int chain, Checkpointed state) {
    try {
      checkpoints.load(
          prefix + name + "-" + (chain + 1), in -> state.sync(CheckpointIo.reading(in)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Acts on every item, and waits for them all. */
  public <C> void each(List<C> items, Consumer<C> action) {
    workers.map(
        items,
        item -> {
          action.accept(item);
          return item;
        });
  }

  /** Splits a stretch of warm-up into windows that double in length. */
  static List<Integer> doublingWindows(int total, int shortest) {
    List<Integer> windows = new ArrayList<>();
    int left = total;
    while (left / 2 >= shortest) {
      windows.add(0, left - left / 2);
      left /= 2;
    }
    if (left > 0) {
      windows.add(0, left);
    }
    return windows;
  }

  /** One chain's way through a phase. */
  private static final class Phase implements Checkpointed {
    final Checkpointed chain;
    long done;

    Phase(Checkpointed chain) {
      this.chain = chain;
    }

    @Override
    public void sync(CheckpointIo io) throws IOException {
      done = io.of(done);
      chain.sync(io);
    }
  }
}
