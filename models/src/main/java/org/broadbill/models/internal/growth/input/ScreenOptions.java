package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseUnused;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requireBetween;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requirePositive;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.broadbill.core.InputException;
import org.broadbill.models.internal.growth.mixture.Screen;
import org.broadbill.models.internal.growth.mixture.Screen.Lumps;
import org.broadbill.models.internal.growth.mixture.Screen.Rule;
import org.jspecify.annotations.Nullable;

/** {@code options.screen}, as given. {@link Screen} says what each key is. */
public record ScreenOptions(
    @Nullable Rule rule,
    @Nullable Double K,
    @Nullable Double Linf,
    @JsonProperty("most_modes") @Nullable Integer mostModes,
    @JsonProperty("least_fish") @Nullable Integer leastFish,
    @JsonProperty("cohort_spacing") @Nullable Double cohortSpacing,
    @Nullable Lumps lumps) {
  private static final String KEY = "options.screen.";

  /** Refuses keys that are out of range, missing, or of no use with these tables. */
  void check(GrowthTables tables) {
    requirePositive(KEY + "cohort_spacing", cohortSpacing);
    if (tables.lengths() != null) {
      checkAssumed("K", K, "a growth rate per year");
      checkAssumed("Linf", Linf, "an asymptotic length in the unit of the data");
      requireBetween(KEY + "most_modes", mostModes, 2, 6);
      requirePositive(KEY + "least_fish", leastFish);
      return;
    }
    String when = "without data.lengths";
    refuseUnused(KEY + "rule", rule, when);
    refuseUnused(KEY + "K", K, when);
    refuseUnused(KEY + "Linf", Linf, when);
    refuseUnused(KEY + "most_modes", mostModes, when);
    refuseUnused(KEY + "least_fish", leastFish, when);
    refuseUnused(KEY + "lumps", lumps, when);
    if (tables.modes() == null) {
      refuseUnused(KEY + "cohort_spacing", cohortSpacing, when + " or data.modes");
    }
  }

  Screen resolved() {
    Rule used = requireNonNullElse(rule, Rule.GENTLE);
    return new Screen(
        used,
        requireNonNullElse(K, Double.NaN),
        requireNonNullElse(Linf, Double.NaN),
        requireNonNullElse(mostModes, 3),
        requireNonNullElse(leastFish, 50),
        requireNonNullElse(cohortSpacing, 1.0),
        // The paper's rule is kept as published, and 'none' means AIC alone.
        requireNonNullElse(lumps, used == Rule.GENTLE ? Lumps.DROP : Lumps.KEEP));
  }

  /** With the defaults that have a part in reading these tables; null if none has. */
  @Nullable ScreenOptions filledIn(GrowthTables tables) {
    Screen used = resolved();
    if (tables.lengths() != null) {
      return new ScreenOptions(
          used.rule(), K, Linf, used.mostModes(), used.leastFish(), used.spacing(), used.lumps());
    }
    return tables.modes() == null
        ? null
        : new ScreenOptions(null, null, null, null, null, used.spacing(), null);
  }

  private void checkAssumed(String name, @Nullable Double value, String what) {
    if (rule == Rule.NONE) {
      refuseUnused(KEY + name, value, "under 'rule: none'");
    } else if (value == null) {
      throw InputException.atKey(
          KEY + name,
          "the screen needs %s, and has no default. Take K and Linf from the literature on this or a similar stock."
              .formatted(what));
    }
    requirePositive(KEY + name, value);
  }
}
