package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.sampling.Sample;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.folder.RunRecord;

/** Samples each cell of a grid by chains of its own. A cell that fails does not stop the others. */
final class CellSampler {
  private final List<Cell> cells;
  private final boolean withEvidence;
  private final CellFiles files;
  private final CombinedProgress shares;
  private final NavigableMap<Integer, String> failures =
      Collections.synchronizedNavigableMap(new TreeMap<>());

  private record Done(CellResult result, Sample.Statistics statistics) {}

  /** What is made of a cell once its files are written. */
  private interface Sequel<T> {
    T of(Cell cell, RunRecord.CellRecord record) throws IOException;
  }

  CellSampler(List<Cell> cells, boolean withEvidence, CellFiles files, DoubleConsumer progress) {
    this.cells = cells;
    this.withEvidence = withEvidence;
    this.files = files;
    shares = new CombinedProgress(cells.size(), progress);
  }

  /** Throws {@link FailedCells} if only some could be sampled. */
  SeparateCells run() {
    List<Done> done = attemptAll(this::summarise);
    List<CellResult> results = done.stream().map(Done::result).toList();
    if (results.isEmpty()) {
      throw new InputException(failures.firstEntry().getValue());
    }
    if (!failures.isEmpty()) {
      throw new FailedCells(List.copyOf(failures.values()), results);
    }
    return new SeparateCells(
        results,
        files::read,
        Outcome.totals("cells", cells, done.stream().map(Done::statistics).toList()));
  }

  /** Writes the cells' files, and says which failed. */
  List<String> sampleOnly() {
    attemptAll((cell, record) -> record.cell());
    return List.copyOf(failures.values());
  }

  private <T> List<T> attemptAll(Sequel<T> sequel) {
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

  private Done summarise(Cell cell, RunRecord.CellRecord record) throws IOException {
    var health =
        new CellResult.Health(
            record.verdict(), record.converged(), record.sampler().divergent(), record.warnings());
    return new Done(CellResult.of(cell, files.read(cell), health, withEvidence), record.sampler());
  }

  private <T> Optional<T> attempt(int position, int threads, Sequel<T> sequel) {
    Cell cell = cells.get(position);
    try {
      RunRecord.CellRecord record =
          files
              .finished(cell)
              .orElseGet(
                  () ->
                      files.write(
                          Sampled.of(
                              cell,
                              cell.sampler().threads(threads),
                              files.folder().checkpoints("cell" + cell.number()),
                              share -> shares.set(position, share))));
      return Optional.of(sequel.of(cell, record));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (UncheckedIOException | CancellationException endsTheRun) {
      throw endsTheRun;
    } catch (RuntimeException e) {
      failures.put(
          cell.number(),
          SeparateCells.name(cell)
              + (e instanceof InputException
                  ? e.getMessage()
                  : "Broadbill has a fault (" + e + "). Please report it."));
      return Optional.empty();
    } finally {
      shares.set(position, 1);
    }
  }
}
