package org.broadbill.runs.internal.workflow;

import java.util.Arrays;
import java.util.List;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.internal.DrawRows;

/** A model's own reasons not to believe its results. */
final class Refutations {
  private Refutations() {}

  /** A warning for each that holds in most of these draws of the unknowns. */
  static List<Warning> of(Model model, Draws unknowns) {
    // Without data, as in a draw from the priors, there is no fit to refute.
    if (model.refutations().isEmpty() || model.observations().isEmpty()) {
      return List.of();
    }
    Draws holds = model.derive(unknowns, List.copyOf(model.refutations().keySet()));
    return model.refutations().entrySet().stream()
        .filter(
            each -> Arrays.stream(DrawRows.column(holds, each.getKey())).average().orElse(0) > 0.5)
        .<Warning>map(each -> new SamplingWarning.Refuted(each.getKey(), each.getValue()))
        .toList();
  }
}
