package org.broadbill.runs;

import org.broadbill.core.InputException;
import org.broadbill.core.model.Optimum;
import org.broadbill.runs.internal.store.ResultTables;
import org.broadbill.runs.internal.workflow.Optimized;
import org.broadbill.runs.internal.workflow.OptimumSearch;
import org.broadbill.runs.internal.workflow.Projected;
import tech.tablesaw.api.Table;

/** A model at its mode. */
public final class OptimumResult extends RunResult {
  private final Optimum optimum;
  private final OptimumSearch search;

  OptimumResult(FinishedRun run, Optimized optimized) {
    super(run, optimized.search().converged(), optimized.search().warnings(), optimized.findings());
    optimum = optimized.optimum();
    search = optimized.search();
  }

  /** The value at the mode of what was minimised, with the latent states integrated out. */
  public double objective() {
    return optimum.objective();
  }

  /** A row for each variable with its standard error, as in {@code estimates.csv}. */
  public Table estimates() {
    return TablesawTables.of("estimates", ResultTables.estimates(optimum.estimates()));
  }

  /** Runs draws from the normal about the mode on into the future, under some harvest policies. */
  public ProjectionResult project(ProjectionOptions options) {
    if (optimum.approximation().isEmpty()) {
      throw new InputException(
          "The search found no mode, so there is nothing to project. See its warnings.");
    }
    return ProjectionResult.of(
        this, search.fitted(run.config().first(), Projected.MOST_DRAWS), options);
  }
}
