package org.broadbill.models.internal.age.input;

import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/** The age model's part of a config. */
public record AgeSettings(
    @Nullable AgeTables data, @Nullable Priors priors, @Nullable AgeOptions options) {
  /**
   * A parameter by age is labelled with the first age of its group; q with the survey and that age.
   */
  public record Priors(
      @Nullable Prior sd_recruitment,
      @Nullable Prior alpha,
      @Nullable Prior beta,
      @Nullable Prior delta,
      @Nullable Prior sd_survival,
      @Nullable PriorsByLabel sd_F,
      @Nullable PriorsByLabel rho_F,
      @Nullable PriorsByLabel q,
      @Nullable PriorsByLabel sd_survey,
      @Nullable PriorsByLabel sd_catch,
      @Nullable PriorsByLabel rho_catch,
      @Nullable Prior sd_landings) {
    public static final Priors NONE =
        new Priors(null, null, null, null, null, null, null, null, null, null, null, null);
  }
}
