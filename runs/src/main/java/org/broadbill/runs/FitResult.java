package org.broadbill.runs;

import java.util.List;
import java.util.Map;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.store.ResultTables;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.workflow.Finding;
import org.broadbill.runs.internal.workflow.Fit;
import org.broadbill.runs.internal.workflow.Fitted;
import org.broadbill.runs.internal.workflow.MemoryJournal;
import org.broadbill.runs.internal.workflow.Outcome;
import org.broadbill.runs.internal.workflow.Projected;
import tech.tablesaw.api.Table;

/** A posterior: that of one model or, as a {@link GridResult}, the average of several. */
public class FitResult extends RunResult {
  private final Outcome outcome;
  private final Map<String, Double> plugIn;

  FitResult(FinishedRun run, Outcome outcome, Map<String, Double> plugIn, List<Finding> findings) {
    super(run, outcome.converged(), outcome.warnings(), findings);
    this.outcome = outcome;
    this.plugIn = plugIn;
  }

  static FitResult of(Config config, Fit fit, RunRecord.Times times) {
    return new FitResult(
        new FinishedRun(config, new MemoryJournal(), times, writer -> writer.fit(config, fit)),
        fit.outcome(),
        Map.of(),
        fit.findings());
  }

  /**
   * The worst R-hat and the least effective sample size. {@link #converged} weighs more than these.
   */
  public final Verdict verdict() {
    return outcome.health().verdict();
  }

  /** A row for each variable, as in {@code summary.csv}. */
  public final Table summary() {
    return TablesawTables.of("summary", ResultTables.summary(outcome.summaries(), plugIn));
  }

  /** A row for each draw, with the derived quantities, as in {@code draws.csv}. */
  public final Table draws() {
    return TablesawTables.of("draws", ResultTables.draws(outcome.draws()));
  }

  /** The probability of each of the model's statements, such as that the stock is overfished. */
  public final Map<String, Double> probabilities() {
    return outcome.probabilities();
  }

  /** Runs the draws on into the future under some harvest policies. */
  public final ProjectionResult project(ProjectionOptions options) {
    Fitted fitted =
        Fitted.of(outcome.cells(), outcome.draws(), Projected.MOST_DRAWS, run.journal()::draws);
    return ProjectionResult.of(this, fitted, options);
  }
}
