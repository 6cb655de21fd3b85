package org.broadbill.models.internal.bugs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.broadbill.core.Notes;
import org.broadbill.core.Variables;
import org.broadbill.models.internal.bugs.scalar.Variate;
import org.broadbill.models.internal.bugs.unroll.Unrolled;
import org.broadbill.models.internal.input.Prose;

/** Tells the user what each node of a model is taken as. */
final class Inventory {
  private Inventory() {}

  /** Takes the names of the sampled unknowns, by their roles. */
  static void describe(Unrolled unrolled, Map<String, List<String>> sampled, Notes notes) {
    Map<String, List<String>> all = new LinkedHashMap<>();
    all.put(
        "Observed",
        unrolled.evidence().stream().flatMap(each -> each.data().keySet().stream()).toList());
    all.putAll(sampled);
    all.put("Summed out, and drawn for the output", named(unrolled, Variate.Role.SUMMED));
    all.put(
        "Simulated, since nothing observed depends on them", named(unrolled, Variate.Role.FORWARD));
    all.forEach(
        (role, names) -> {
          if (!names.isEmpty()) {
            notes.describe(role + ": " + listed(names) + ".");
          }
        });
    unrolled.warnings().forEach(notes::warn);
    if (!unrolled.unused().isEmpty()) {
      notes.warn(
          "The model does not use these data: %s. Check their spelling, or remove them."
              .formatted(Prose.some(unrolled.unused())));
    }
    if (unrolled.evidence().isEmpty()) {
      notes.warn(
          "No node is observed, so the results are draws from the priors. The data must have the names that stand left of ~.");
    }
  }

  private static List<String> named(Unrolled unrolled, Variate.Role role) {
    return unrolled.variates().stream()
        .filter(each -> each.role() == role)
        .flatMap(each -> each.names.stream())
        .toList();
  }

  /** As "K, r, P (30)". */
  private static String listed(List<String> names) {
    return names.stream()
        .collect(Collectors.groupingBy(Variables::base, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            each ->
                each.getValue().size() == 1
                    ? each.getValue().get(0)
                    : "%s (%s)".formatted(each.getKey(), each.getValue().size()))
        .collect(Collectors.joining(", "));
  }
}
