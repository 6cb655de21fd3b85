package org.broadbill.runs.internal.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.Criteria;
import org.broadbill.diagnostics.Moments;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;

/**
 * What stays in memory of a sampled cell. Its draws are on disk.
 *
 * @param moments of every variable and event
 * @param deviance its draws, and no others
 */
public record CellResult(
    Cell cell,
    Map<String, Moments> moments,
    Draws deviance,
    Sample.Statistics statistics,
    Verdict verdict,
    boolean converged,
    List<String> warnings) {

  static CellResult of(Sampled sampled) {
    Model model = sampled.cell().model();
    Draws all =
        model.derive(
            sampled.sample().draws(),
            Stream.concat(model.variables().stream(), model.events().stream()).toList());
    Map<String, Moments> moments = new HashMap<>();
    all.names()
        .forEach(name -> moments.put(name, Moments.of(all.of(name), all.of(Model.DEVIANCE))));
    return new CellResult(
        sampled.cell(),
        moments,
        all.select(List.of(Model.DEVIANCE)),
        sampled.sample().statistics(),
        sampled.verdict(),
        sampled.converged(),
        sampled.warnings());
  }

  /** NaN for a variable that this cell does not have. */
  public Moments of(String variable) {
    return moments.getOrDefault(variable, Moments.given(Double.NaN, Double.NaN));
  }

  public double bic() {
    return of(Model.DEVIANCE).mean() + penalty();
  }

  double penalty() {
    return Criteria.bicPenalty(
        cell.model().countedInBic().size(), cell.model().observations().size());
  }
}
