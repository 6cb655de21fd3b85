package org.broadbill.runs.internal.workflow;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.diagnostics.Summary;
import org.broadbill.runs.internal.config.Cell;

/**
 * A posterior and the verdict on it: that of one fit, or the average of several.
 *
 * @param cells the models behind it
 * @param draws the sampler's columns and every variable, the derived ones included
 * @param summaries a row for each variable
 * @param probabilities of the model's statements
 * @param health the worst over all cells
 * @param residuals of each series that the model fits
 * @param tables the model's own, by name
 */
public record Outcome(
    List<Cell> cells,
    Draws draws,
    List<Summary> summaries,
    Map<String, Double> probabilities,
    Health health,
    SamplerTotals sampler,
    List<SeriesResiduals> residuals,
    Map<String, Table> tables) {
  public Outcome {
    summaries = List.copyOf(summaries);
    probabilities = Collections.unmodifiableMap(probabilities);
  }

  public boolean converged() {
    return health.converged();
  }

  public List<Warning> warnings() {
    return health.warnings();
  }

  /** The number of draws over all chains. */
  public int size() {
    return draws.chains() * draws.iterations();
  }
}
