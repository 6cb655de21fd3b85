package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requireBetween;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requirePositive;
import static org.broadbill.models.internal.growth.mixture.CohortSettings.MODES_BEFORE_PLUS_GROUP;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.broadbill.models.internal.growth.mixture.CohortSettings;
import org.jspecify.annotations.Nullable;

/** {@code options.cohorts}, as given. {@link CohortSettings} says what each key is. */
public record CohortOptions(
    @Nullable Integer most,
    @Nullable Double spacing,
    @JsonProperty("effective_fish") @Nullable Double effectiveFish,
    @JsonProperty("plus_group") @Nullable Boolean plusGroup) {
  public CohortOptions {
    requireBetween("most", most, 2, 4);
    requirePositive("spacing", spacing);
    requireBetween("effective_fish", effectiveFish, 10, 10_000);
    refuseIf(
        Boolean.TRUE.equals(plusGroup) && most != null && most < MODES_BEFORE_PLUS_GROUP,
        "most",
        "a plus group follows from the steps between three modes. Give 3 or 4.");
  }

  static CohortOptions of(CohortSettings used) {
    return new CohortOptions(used.most(), used.spacing(), used.effectiveFish(), used.plusGroup());
  }

  CohortSettings resolved() {
    return new CohortSettings(
        requireNonNullElse(most, 3),
        requireNonNullElse(spacing, 1.0),
        requireNonNullElse(effectiveFish, 300.0),
        requireNonNullElse(plusGroup, false));
  }
}
