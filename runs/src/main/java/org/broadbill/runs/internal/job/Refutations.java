package org.broadbill.runs.internal.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;

/** A model's own reasons not to believe its results. */
final class Refutations {
  private Refutations() {}

  /** A warning for each that holds in most of these draws of the unknowns. */
  static List<String> of(Model model, Draws unknowns) {
    // Without data, as in a draw from the priors, there is no fit to refute.
    if (model.refutations().isEmpty() || model.observations().isEmpty()) {
      return List.of();
    }
    Draws holds = model.derive(unknowns, List.copyOf(model.refutations().keySet()));
    List<String> warnings = new ArrayList<>();
    model
        .refutations()
        .forEach(
            (statement, advice) -> {
              if (Arrays.stream(holds.of(statement))
                      .flatMapToDouble(Arrays::stream)
                      .average()
                      .orElse(0)
                  > 0.5) {
                warnings.add(statement + ". " + advice);
              }
            });
    return warnings;
  }
}
