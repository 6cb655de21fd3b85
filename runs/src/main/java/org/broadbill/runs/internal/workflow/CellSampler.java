package org.broadbill.runs.internal.workflow;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.sampling.Sample;
import org.broadbill.runs.internal.config.Cell;

/** Samples each cell of a grid by chains of its own. A cell that fails does not stop the others. */
final class CellSampler {
  private final List<Cell> cells;
  private final Journal journal;
  private final CombinedProgress shares;

  /** The error of each cell that failed, by its number. */
  private final NavigableMap<Integer, String> failures =
      Collections.synchronizedNavigableMap(new TreeMap<>());

  private record Done(CellResult result, Sample.Statistics statistics) {}

  CellSampler(List<Cell> cells, Journal journal, DoubleConsumer progress) {
    this.cells = cells;
    this.journal = journal;
    shares = new CombinedProgress(cells.size(), progress);
  }

  /** Averages the cells if all could be sampled. If none could, the first one's error is thrown. */
  GridFit run(boolean withEvidence, Function<Posteriors, GridFit> average) {
    List<Done> done =
        attemptAll(
            (cell, run) ->
                new Done(
                    CellResult.of(cell, journal.draws(cell), run.health(), withEvidence),
                    run.statistics()));
    List<CellResult> results = done.stream().map(Done::result).toList();
    if (results.isEmpty()) {
      throw new InputException(failures.firstEntry().getValue());
    }
    if (!failures.isEmpty()) {
      return new GridFit.Incomplete(results, errors());
    }
    SamplerTotals totals =
        SamplerTotals.of(SamplerTotals.CELLS, cells, done.stream().map(Done::statistics).toList());
    return average.apply(new SeparateCells(results, journal, totals));
  }

  /** Leaves the cells in the journal, and gives the errors of any that failed. */
  List<Warning> sampleOnly() {
    attemptAll((cell, run) -> cell.number());
    return errors();
  }

  private List<Warning> errors() {
    return Warning.quoted(List.copyOf(failures.values()));
  }

  /** The sequel is what is made of a cell once the journal has it. */
  private <T> List<T> attemptAll(BiFunction<Cell, CellRun, T> sequel) {
    int threads = cells.get(0).sampler().threads();
    int atOnce = Math.min(threads, cells.size());
    try (Workers workers = new Workers(atOnce)) {
      return workers
          .map(
              IntStream.range(0, cells.size()).boxed().toList(),
              position -> attempt(position, threads / atOnce, sequel))
          .stream()
          .flatMap(Optional::stream)
          .toList();
    }
  }

  private <T> Optional<T> attempt(int position, int threads, BiFunction<Cell, CellRun, T> sequel) {
    Cell cell = cells.get(position);
    try {
      return Optional.of(
          sequel.apply(cell, journal.finished(cell).orElseGet(() -> sample(position, threads))));

    } catch (RuntimeException e) {
      failures.put(cell.number(), cell.title() + ": " + Failures.message(e));
      return Optional.empty();
    } finally {
      shares.set(position, 1);
    }
  }

  private CellRun sample(int position, int threads) {
    Cell cell = cells.get(position);
    Sampled sampled =
        Sampled.of(
            cell,
            cell.sampler().threads(threads),
            journal.chains("cell" + cell.number()),
            share -> shares.set(position, share));
    CellRun run = sampled.run();
    journal.keepDraws(cell, sampled.draws());
    journal.finish(cell, run);
    return run;
  }
}
