package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Which mixtures count as successive cohorts: {@code options.screen}.
 *
 * @param K the assumed growth rate, per year
 * @param Linf the assumed asymptotic length
 * @param cohortSpacing the years between neighbouring modes
 * @param lumps what to do with a component that is too wide for one cohort
 */
record Screen(
    @Nullable Rule rule,
    @Nullable Double K,
    @Nullable Double Linf,
    @JsonProperty("most_modes") @Nullable Integer mostModes,
    @JsonProperty("least_fish") @Nullable Integer leastFish,
    @JsonProperty("cohort_spacing") @Nullable Double cohortSpacing,
    @Nullable Lumps lumps) {
  static final String KEY = "options.screen.";
  static final Screen UNSET = new Screen(null, null, null, null, null, null, null);

  enum Rule {
    GENTLE,
    PAPER,
    NONE
  }

  enum Lumps {
    DROP,
    KEEP
  }

  /**
   * Checked against the tables, with defaults filled in; null if it has no part in reading them.
   */
  @Nullable Screen resolved(GrowthTables tables) {
    Keys.positive(KEY + "cohort_spacing", cohortSpacing);
    if (tables.lengths() != null) {
      return forLengths();
    }
    String when = "without data.lengths";
    Keys.refuse(KEY + "rule", rule, when);
    Keys.refuse(KEY + "K", K, when);
    Keys.refuse(KEY + "Linf", Linf, when);
    Keys.refuse(KEY + "most_modes", mostModes, when);
    Keys.refuse(KEY + "least_fish", leastFish, when);
    Keys.refuse(KEY + "lumps", lumps, when);
    if (tables.modes() != null) {
      return new Screen(null, null, null, null, null, spacing(), null);
    }
    Keys.refuse(KEY + "cohort_spacing", cohortSpacing, when + " or data.modes");
    return null;
  }

  void describe(boolean ofLengths, Notes notes) {
    notes.describe(
        "The cohort spacing is %s %s (%scohort_spacing)%s."
            .formatted(
                Wording.exact(spacing()),
                spacing() == 1 ? "year" : "years",
                KEY,
                ofLengths ? ", and a stratum has at most " + most() + " modes (most_modes)" : ""));
  }

  double spacing() {
    return requireNonNullElse(cohortSpacing, 1.0);
  }

  int most() {
    return requireNonNullElse(mostModes, 3);
  }

  int least() {
    return requireNonNullElse(leastFish, 50);
  }

  private Screen forLengths() {
    checkAssumed("K", K, "a growth rate per year");
    checkAssumed("Linf", Linf, "an asymptotic length in the unit of the data");
    Keys.between(KEY + "most_modes", mostModes, 2, 6);
    Keys.positive(KEY + "least_fish", (double) least());
    Rule used = requireNonNullElse(rule, Rule.GENTLE);
    // The paper's rule is kept as published, and 'none' means AIC alone.
    Lumps usual = used == Rule.GENTLE ? Lumps.DROP : Lumps.KEEP;
    return new Screen(used, K, Linf, most(), least(), spacing(), requireNonNullElse(lumps, usual));
  }

  private void checkAssumed(String name, @Nullable Double value, String what) {
    if (rule == Rule.NONE) {
      Keys.refuse(KEY + name, value, "under 'rule: none'");
    } else if (value == null) {
      throw InputException.atKey(
          KEY + name,
          "the screen needs %s, and has no default. Take K and Linf from the literature on this or a similar stock."
              .formatted(what));
    }
    Keys.positive(KEY + name, value);
  }
}
