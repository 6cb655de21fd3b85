package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.broadbill.core.InputException;
import org.broadbill.core.model.PriorMixture;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.folder.RunFolder;

/** Samples the cells of a grid, weighs them and writes their average. */
public final class GridJob {
  /** How the cells are sampled. */
  public enum Method {
    /** Pooled where that applies and works, else cell by cell. */
    AUTO,
    CELLS,
    POOLED
  }

  private GridJob() {}

  public static Outcome run(
      List<Cell> cells,
      Method method,
      Weighting weighting,
      RunFolder folder,
      DoubleConsumer progress)
      throws IOException {
    Comparability comparability = Comparability.of(cells);
    comparability.require(weighting);
    CellFiles files = new CellFiles(folder);
    Optional<Posteriors> pooled =
        mixture(cells, method)
            .flatMap(mixture -> pool(cells, mixture, method, folder, progress))
            .filter(run -> method == Method.POOLED || servesAll(run))
            .map(run -> PooledCells.of(run, files));
    Posteriors posteriors;
    try {
      posteriors =
          pooled.orElseGet(
              () -> new CellSampler(cells, comparability.hasEvidence(), files, progress).run());
    } catch (FailedCells failed) {
      new CellTable(new WeighedCells(failed.finished, Map.of(), Weighting.PRIOR, List.of()))
          .write(folder.file("grid.csv"), cells);
      throw failed;
    }
    return new ModelAverage(posteriors, WeighedCells.of(posteriors, comparability, weighting))
        .write(folder, "grid.csv");
  }

  /** Samples one share of the cells into their files, and names those that failed. */
  public static List<String> share(List<Cell> cells, Batch batch) {
    return new CellSampler(
            batch.shard().numbers(cells.size()).stream()
                .map(number -> cells.get(number - 1))
                .toList(),
            false,
            new CellFiles(batch.folder()),
            batch.progress())
        .sampleOnly();
  }

  /** One impossible cell can spoil a pool, where the others would do well alone. */
  private static Optional<PooledRun> pool(
      List<Cell> cells,
      PriorMixture mixture,
      Method method,
      RunFolder folder,
      DoubleConsumer progress) {
    try {
      return PooledRun.sample(cells, mixture, method == Method.POOLED, folder, progress);
    } catch (InputException e) {
      if (method == Method.POOLED) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private static Optional<PriorMixture> mixture(List<Cell> cells, Method method) {
    try {
      return method == Method.CELLS ? Optional.empty() : Optional.of(PooledCells.mixtureOf(cells));
    } catch (InputException e) {
      if (method == Method.POOLED) {
        throw new InputException(
            "--method pooled: "
                + e.getMessage()
                + ", so one run cannot serve them all. Use --method cells.");
      }
      return Optional.empty();
    }
  }

  /**
   * A run of set length is judged by how well the pool suits the cells, since it may be too short
   * to converge.
   */
  private static boolean servesAll(PooledRun run) {
    return run.cells.get(0).sampler().draws() != null
        ? run.isEfficient()
        : run.isConnected()
            && run.cells.stream()
                .allMatch(cell -> run.verdict(cell).converged(cell.sampler().minEss()));
  }
}
