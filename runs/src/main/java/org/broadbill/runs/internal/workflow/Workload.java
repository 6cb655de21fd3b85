package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.broadbill.core.internal.Workers;

/** Runs a share of some independent fits side by side, and keeps each result. */
public record Workload(Journal journal, Shard shard, DoubleConsumer progress) {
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
                journal.piece(
                    numbers.get(i),
                    type,
                    () -> work.of(numbers.get(i), threads / atOnce, share -> shares.set(i, share)));
            shares.set(i, 1);
            return result;
          });
    }
  }
}
