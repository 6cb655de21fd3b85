package org.broadbill.runs;

import org.broadbill.runs.internal.store.WeightTables;
import org.broadbill.runs.internal.workflow.ModelAverage;
import tech.tablesaw.api.Table;

/** The weighted average of a grid's cells. It has converged only if all of them have. */
public final class GridResult extends FitResult {
  private final ModelAverage average;

  GridResult(FinishedRun run, ModelAverage average) {
    super(run, average.outcome(), average.plugIn(), average.findings());
    this.average = average;
  }

  /**
   * A row for each cell, with its settings, estimates, criteria and every kind of weight, as in
   * {@code grid.csv}.
   */
  public Table cells() {
    return TablesawTables.of("cells", WeightTables.cells(average));
  }

  /**
   * The weight that each cell has in the average, with its Monte Carlo error: the axes, then
   * "weight" and "mcse".
   */
  public Table weights() {
    return TablesawTables.of("weights", WeightTables.inUse(average));
  }
}
