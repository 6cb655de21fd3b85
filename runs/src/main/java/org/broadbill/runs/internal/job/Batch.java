package org.broadbill.runs.internal.job;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.broadbill.core.internal.Workers;
import org.broadbill.runs.internal.folder.Pieces;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.Shard;

/** Runs a share of some independent fits side by side, and stores each result. */
public record Batch(RunFolder folder, Shard shard, DoubleConsumer progress) {
  /** One fit, which may use so many threads. */
  interface Work<T> {
    T of(int number, int threads, DoubleConsumer progress);
  }

  <T extends Record> List<T> run(int count, int threads, Class<T> type, Work<T> work) {
    List<Integer> numbers = shard.numbers(count);
    int atOnce = Math.min(threads, numbers.size());
    CombinedProgress shares = new CombinedProgress(numbers.size(), progress);
    try (Workers workers = new Workers(atOnce)) {
      return workers.map(
          IntStream.range(0, numbers.size()).boxed().toList(),
          i -> {
            T result =
                new Pieces(folder)
                    .of(
                        numbers.get(i),
                        type,
                        () ->
                            work.of(
                                numbers.get(i), threads / atOnce, share -> shares.set(i, share)));
            shares.set(i, 1);
            return result;
          });
    }
  }
}
