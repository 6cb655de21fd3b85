package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code priors} block. Which keys apply depends on the curve, the groups and the
 * data.
 *
 * @param others every further key, since many are made from the user's own headers
 */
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
    @Nullable PriorsByLabel sigma_age,
    @Nullable PriorsByLabel sigma_tag,
    @Nullable Prior mode_error,
    @Nullable Prior cv,
    @Nullable Prior p_skipped,
    @Nullable Prior p_unrelated,
    @JsonAnySetter @JsonAnyGetter @Nullable Map<String, PriorsByLabel> others) {
  /** The paper's prior on every SD: its precision is Gamma(0.01, 0.01). */
  public static final Prior VAGUE_SD =
      Prior.of("gamma-precision", new TreeMap<>(Map.of("shape", 0.01, "rate", 0.01)));

  private static final String OTHERS = "others";

  /** Priors by label give each group its own value of these, even if the priors are equal. */
  private static final Set<String> SPLIT_BY_LABELS = Set.of("sigma_age", "sigma_tag");

  /** All that are given, by key. */
  Map<String, PriorsByLabel> byKey() {
    Map<String, PriorsByLabel> all = new LinkedHashMap<>();
    ConfigBlocks.keys(this)
        .forEach(
            (key, value) -> {
              if (!key.equals(OTHERS)) {
                all.put(
                    key,
                    value instanceof Prior one ? PriorsByLabel.all(one) : (PriorsByLabel) value);
              }
            });
    all.putAll(requireNonNullElse(others, Map.of()));
    all.values().removeIf(Objects::isNull);
    return all;
  }

  /** The block of the priors that a model declared, which are by the names of their elements. */
  static GrowthPriors of(Map<String, Prior> declared) {
    Map<String, Map<String, Prior>> arrays = new LinkedHashMap<>();
    declared.forEach(
        (name, prior) ->
            arrays
                .computeIfAbsent(Variables.base(name), first -> new LinkedHashMap<>())
                .put(Variables.label(name), prior));
    Map<String, PriorsByLabel> others = new LinkedHashMap<>();
    arrays.forEach(
        (key, own) ->
            others.put(
                key,
                Set.copyOf(own.values()).size() == 1
                        && (own.containsKey("") || !SPLIT_BY_LABELS.contains(key))
                    ? PriorsByLabel.all(own.values().iterator().next())
                    : new PriorsByLabel(null, own)));
    Map<String, Object> keys = new HashMap<>(Map.of(OTHERS, others));
    for (RecordComponent key : GrowthPriors.class.getRecordComponents()) {
      PriorsByLabel priors = others.remove(key.getName());
      if (priors != null) {
        keys.put(
            key.getName(), key.getType() == Prior.class ? requireNonNull(priors.others()) : priors);
      }
    }
    return ConfigBlocks.of(GrowthPriors.class, keys);
  }
}
