package org.broadbill.core.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Workers;

/**
 * What the chains of one run share. They meet only between calls of {@link #each}, so the number of
 * threads cannot change a draw.
 *
 * @param streams one random stream a chain
 * @param progress is told of iterations done, from any thread
 */
public record Team(
    Target target, List<UniformRandomProvider> streams, Workers workers, LongConsumer progress) {
  /** Iterations between reports of progress. */
  private static final int BATCH = 64;

  /** One iteration of a chain, with whatever is learned from it. */
  public interface Iteration<C> {
    void run(C chain, long count);
  }

  /** Runs so many iterations on every chain, and waits for them all. */
  public <C> void iterate(List<C> chains, long iterations, Iteration<C> iteration) {
    each(
        chains,
        chain -> {
          for (long done = 0; done < iterations; done += BATCH) {
            long end = Math.min(done + BATCH, iterations);
            for (long count = done; count < end; count++) {
              iteration.run(chain, count);
            }
            Workers.stopIfCancelled();
            progress.accept(end - done);
          }
        });
  }

  <C> void each(List<C> chains, Consumer<C> action) {
    workers.map(
        chains,
        chain -> {
          action.accept(chain);
          return chain;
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
}
