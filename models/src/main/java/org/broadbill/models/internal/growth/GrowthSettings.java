package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** The growth model's part of a config. */
record GrowthSettings(
    @Nullable GrowthTables data, @Nullable GrowthPriors priors, @Nullable Options options) {

  /**
   * @param maxLength Lmax, the centre of the paper's prior on mu_Linf
   * @param curve for length at age
   * @param error for length at age
   * @param simulation what {@code simulate} makes
   */
  record Options(
      @Nullable Form hierarchy,
      @JsonProperty("max_length") @Nullable Double maxLength,
      @Nullable Screen screen,
      @Nullable GrowthCurve curve,
      @Nullable Scatter error,
      @Nullable SimulationDesign simulation,
      @Nullable String unit,
      @Nullable Method method,
      @Nullable CohortOptions cohorts) {
    static final Options NONE = new Options(null, null, null, null, null, null, null, null, null);
  }

  /** How length frequencies are fitted. */
  enum Method {
    @JsonProperty("two-step")
    TWO_STEP,
    INTEGRATED
  }

  /** The two forms of the hierarchy. */
  enum Form {
    DEFAULT,
    PAPER
  }

  /** How fish of one age scatter about the curve. */
  enum Scatter {
    NORMAL,
    LOGNORMAL
  }

  Options optionsOrNone() {
    return requireNonNullElse(options, Options.NONE);
  }
}
