package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.broadbill.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the integrated method: {@code options.cohorts}.
 *
 * @param most cohorts that one stratum can show
 * @param spacing the years between one cohort and the next
 * @param effectiveFish the most independent fish that a stratum can be worth
 * @param plusGroup whether older fish follow the last of the most cohorts
 */
record CohortOptions(
    @Nullable Integer most,
    @Nullable Double spacing,
    @JsonProperty("effective_fish") @Nullable Double effectiveFish,
    @JsonProperty("plus_group") @Nullable Boolean plusGroup) {
  static final CohortOptions UNSET = new CohortOptions(null, null, null, null);

  CohortOptions {
    Keys.between("most", most, 2, 4);
    Keys.positive("spacing", spacing);
    Keys.between("effective_fish", effectiveFish, 10, 10_000);
    if (Boolean.TRUE.equals(plusGroup) && most != null && most < Ages.MODES_BEFORE_PLUS_GROUP) {
      throw InputException.atKey(
          "most", "a plus group follows from the steps between three modes. Give 3 or 4.");
    }
  }

  CohortOptions resolved() {
    return new CohortOptions(
        requireNonNullElse(most, 3),
        requireNonNullElse(spacing, 1.0),
        requireNonNullElse(effectiveFish, 300.0),
        hasPlusGroup());
  }

  boolean hasPlusGroup() {
    return Boolean.TRUE.equals(plusGroup);
  }

  double worth(double fish) {
    return worth(fish, requireNonNull(effectiveFish));
  }

  /** As for a Dirichlet-multinomial with that concentration. */
  static double worth(double fish, double effectiveFish) {
    return fish * (1 + effectiveFish) / (fish + effectiveFish);
  }
}
