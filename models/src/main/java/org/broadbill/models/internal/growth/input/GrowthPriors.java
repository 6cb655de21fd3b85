package org.broadbill.models.internal.growth.input;

import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/** The config's {@code priors} block. Which keys apply depends on the hierarchy and the data. */
public record GrowthPriors(
    @Nullable Prior mu_K,
    @Nullable Prior mu_Linf,
    @Nullable Prior sd_logK,
    @Nullable Prior sd_logLinf,
    @Nullable Prior sigma,
    @Nullable Prior sigma_K,
    @Nullable Prior sigma_Linf,
    @Nullable PriorsByLabel sigma_vB,
    @Nullable Prior mu_t0,
    @Nullable Prior sd_t0,
    @Nullable Prior sigma_age,
    @Nullable Prior sigma_tag,
    @Nullable Prior mode_error,
    @Nullable Prior cv,
    @Nullable Prior p_skipped,
    @Nullable Prior p_unrelated) {
  /** The paper's prior on every SD: its precision is Gamma(0.01, 0.01). */
  public static final Prior VAGUE_SD =
      Prior.of("gamma-precision", new TreeMap<>(Map.of("shape", 0.01, "rate", 0.01)));

  /** The block of the priors that a model used. Refuses one that was given and not used. */
  GrowthPriors filledIn(Map<String, ?> byParameter) {
    GrowthPriors used = ConfigBlocks.of(GrowthPriors.class, byParameter);
    Set<String> known = ConfigBlocks.keys(used).keySet();
    for (String key : ConfigBlocks.keys(this).keySet()) {
      refuseIf(
          !known.contains(key),
          "priors." + key,
          "with these data and this hierarchy there is no such parameter. Remove it. The parameters are: %s."
              .formatted(String.join(", ", known)));
    }
    return used;
  }
}
