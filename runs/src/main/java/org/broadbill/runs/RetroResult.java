package org.broadbill.runs;

import org.broadbill.runs.internal.store.ResultTables;
import org.broadbill.runs.internal.workflow.Retrospective;
import tech.tablesaw.api.Table;

/**
 * The refits of a retrospective. It has converged only if all of them have. Without peels, only
 * {@link #trajectories} has rows.
 */
public final class RetroResult extends RunResult {
  private final Retrospective retro;

  RetroResult(FinishedRun run, Retrospective retro) {
    super(run, retro.converged(), retro.warnings(), retro.findings());
    this.retro = retro;
  }

  /** Each fit's medians and intervals by year, as in {@code retro.csv}. */
  public Table trajectories() {
    return TablesawTables.of("trajectories", ResultTables.trajectories(retro));
  }

  /** Mohn's rho of each quantity, as in {@code mohn.csv}. */
  public Table mohnsRho() {
    return TablesawTables.of("Mohn's rho", ResultTables.rho(retro));
  }

  /**
   * Each value of an index beside its forecast from the year before, as in {@code hindcast.csv}.
   */
  public Table hindcast() {
    return TablesawTables.of("hindcast", ResultTables.hindcast(retro));
  }

  /** The skill of those forecasts, as in {@code mase.csv}. */
  public Table mase() {
    return TablesawTables.of("MASE", ResultTables.mase(retro));
  }
}
