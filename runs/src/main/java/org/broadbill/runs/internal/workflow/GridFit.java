package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;

/** The cells of a grid, sampled: their average, unless some of them failed. */
public sealed interface GridFit permits ModelAverage, GridFit.Incomplete {
  /** How the cells are sampled. */
  enum Method {
    /** Pooled where that applies and works, else cell by cell. */
    AUTO,
    CELLS,
    POOLED
  }

  /** How to sample the cells, and which weights to average them by. */
  record Terms(Method method, Weighting weighting) {}

  /**
   * A grid in which only some cells could be sampled, so that it has no weights and no average.
   *
   * @param warnings the error of each other cell
   */
  record Incomplete(List<CellResult> finished, List<Warning> warnings) implements GridFit {
    @Override
    public boolean converged() {
      return false;
    }
  }

  boolean converged();

  List<Warning> warnings();

  /** Refuses a config that is meant for another workflow. */
  static void check(Config config) {
    if (!config.isGrid()) {
      throw new InputException(
          config.source()
              + " has no grid. Add the key 'grid' with a line such as priors.r.mean: [0.3, 0.5], or use 'broadbill fit'.");
    }
  }

  static GridFit of(Config config, Terms terms, Journal journal, DoubleConsumer progress) {
    check(config);
    return of(config.cells(), terms, journal, progress);
  }

  /** The same for any cells. */
  static GridFit of(List<Cell> cells, Terms terms, Journal journal, DoubleConsumer progress) {
    Comparability comparability = Comparability.of(cells);
    comparability.require(terms.weighting);
    Function<Posteriors, GridFit> average =
        posteriors ->
            ModelAverage.of(posteriors, comparability, terms.weighting, ModelAverage.Members.CELLS);
    return PooledCells.sample(cells, terms.method, journal, progress)
        .map(average)
        .orElseGet(
            () ->
                new CellSampler(cells, journal, progress)
                    .run(comparability.hasEvidence(), average));
  }

  /** Samples one share of the cells into the journal, and gives the errors of any that failed. */
  static List<Warning> share(Config config, Workload workload) {
    List<Cell> cells = config.cells();
    List<Cell> own =
        workload.shard().numbers(cells.size()).stream()
            .map(number -> cells.get(number - 1))
            .toList();
    return new CellSampler(own, workload.journal(), workload.progress()).sampleOnly();
  }
}
