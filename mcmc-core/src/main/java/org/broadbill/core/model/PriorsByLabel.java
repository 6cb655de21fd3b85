package org.broadbill.core.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Priors for a parameter that has one element a label, such as one a series.
 *
 * @param others the prior of every label that has none of its own
 */
public record PriorsByLabel(@Nullable Prior others, Map<String, Prior> own) {
  public PriorsByLabel {
    own = Collections.unmodifiableMap(new LinkedHashMap<>(own));
  }

  /** One prior for every label. */
  public static PriorsByLabel all(Prior prior) {
    return new PriorsByLabel(prior, Map.of());
  }

  /** The given priors, with a default for whatever they leave open. */
  public static PriorsByLabel orElse(@Nullable PriorsByLabel given, Prior fallback) {
    return given == null
        ? all(fallback)
        : given.others == null ? new PriorsByLabel(fallback, given.own) : given;
  }

  /** One prior a label. The key is the setting to blame for a label that does not exist. */
  List<Prior> forLabels(List<String> labels, String key) {
    for (String label : own.keySet()) {
      if (!labels.contains(label)) {
        throw InputException.atKey(
            key + "." + label,
            "this fit has no '" + label + "'. " + Wording.suggest(label, labels));
      }
    }
    return labels.stream().map(label -> forLabel(label, key)).toList();
  }

  private Prior forLabel(String label, String key) {
    Prior prior = own.getOrDefault(label, others);
    if (prior == null) {
      throw InputException.atKey(
          key, "'" + label + "' has no prior. Give it one, or give a default.");
    }
    return prior;
  }
}
