package org.broadbill.runs.internal.workflow;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one member of a batch ended: with a fit, or else with an error.
 *
 * @param folder the name of its run's folder
 */
public record ScenarioResult(
    String name, String folder, @Nullable ScenarioFit fit, @Nullable String error) {
  public boolean converged() {
    return fit != null && fit.converged();
  }

  List<Warning> warnings() {
    return fit == null
        ? List.of(new Warning.FailedScenario(name, String.valueOf(error)))
        : fit.warnings().stream().<Warning>map(each -> new Warning.InScenario(name, each)).toList();
  }
}
