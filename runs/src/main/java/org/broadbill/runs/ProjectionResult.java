package org.broadbill.runs;

import java.time.Instant;
import java.util.Optional;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.store.AdviceTables;
import org.broadbill.runs.internal.store.ResultTables;
import org.broadbill.runs.internal.workflow.Fitted;
import org.broadbill.runs.internal.workflow.MemoryJournal;
import org.broadbill.runs.internal.workflow.Projected;
import tech.tablesaw.api.Table;

/** A stock's future under some harvest policies. It has converged if the fit behind it has. */
public final class ProjectionResult extends RunResult {
  private final Projected projected;

  private ProjectionResult(FinishedRun run, Projected projected) {
    super(run, projected.converged(), projected.warnings(), projected.findings());
    this.projected = projected;
  }

  static ProjectionResult of(RunResult source, Fitted fitted, ProjectionOptions options) {
    Instant start = Instant.now();
    Config config = source.run.config();
    Projected projected =
        Projected.of(fitted, source.converged(), options.terms(config.source(), source.seed()));
    return new ProjectionResult(
        new FinishedRun(
            config, new MemoryJournal(), start, writer -> writer.projection(config, projected)),
        projected);
  }

  /** That of the future process errors. */
  @Override
  public long seed() {
    return projected.terms().seed();
  }

  /** Medians and intervals by scenario, year and variable, as in {@code projection.csv}. */
  public Table quantiles() {
    return TablesawTables.of("projection", ResultTables.projection(projected));
  }

  /**
   * The Kobe II strategy matrix: the chance of each status by scenario and year, as in {@code
   * kobe.csv}.
   */
  public Table kobe() {
    return TablesawTables.of("Kobe II", ResultTables.kobe(projected));
  }

  /** The catch that the ICES rule advises, as in {@code advice.csv}, if that was asked for. */
  public Optional<Table> advice() {
    return projected.advice().map(rule -> TablesawTables.of("advice", AdviceTables.advice(rule)));
  }

  /** The options beside it, as in {@code catch_options.csv}. */
  public Optional<Table> catchOptions() {
    return projected
        .advice()
        .map(rule -> TablesawTables.of("catch options", AdviceTables.options(rule)));
  }
}
