package org.broadbill.models.internal.age.input;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Objects;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code options} block.
 *
 * @param ssbLag the years from spawning to recruitment
 * @param gamma2 how round the hockey stick's corner is, in squared units of SSB
 * @param bounds of the true landings over the reported, for every year
 * @param fbar the mean F that leads the results, and that harvest policies set
 * @param firstYearLogSd the spread of the first year's states about a cohort analysis
 * @param penalized whether {@code optimize} uses the priors
 * @param sprTarget the share of unfished spawners per recruit that stands in for MSY in projections
 */
public record AgeOptions(
    @Nullable RecruitmentForm recruitment,
    @JsonProperty("ssb_lag") @Nullable Integer ssbLag,
    @Nullable Double gamma2,
    @JsonProperty("f_covariance") @Nullable CovarianceForm fCovariance,
    @JsonProperty("catch_covariance") @Nullable CovarianceForm catchCovariance,
    @Nullable Keys keys,
    @JsonProperty("natural_mortality") @Nullable Double naturalMortality,
    @JsonProperty("landings_bounds") @Nullable List<Double> bounds,
    @JsonProperty("fbar_ages") @Nullable List<Integer> fbarAges,
    @Nullable MeanF fbar,
    @JsonProperty("first_year_log_sd") @Nullable Double firstYearLogSd,
    @Nullable Boolean penalized,
    @JsonProperty("spr_target") @Nullable Double sprTarget,
    @Nullable String unit) {
  public static final AgeOptions NONE =
      new AgeOptions(
          null, null, null, null, null, null, null, null, null, null, null, null, null, null);

  /** What gives the median of a year's recruits. */
  public enum RecruitmentForm {
    @JsonProperty("random-walk")
    RANDOM_WALK,
    RICKER,
    @JsonProperty("beverton-holt")
    BEVERTON_HOLT,
    @JsonProperty("hockey-stick")
    HOCKEY_STICK
  }

  /** How normal errors are correlated across ages. */
  public enum CovarianceForm {
    INDEPENDENT,
    PARALLEL,
    COMPOUND,
    AR1,
    CUSTOM
  }

  /** The two averages of F over a range of ages: Babyn's, and that of ICES. */
  public enum MeanF {
    WEIGHTED,
    PLAIN;

    public String variable() {
      return this == WEIGHTED ? "Fbar" : "Fbar_plain";
    }

    public String meaning(Dimension ages) {
      return "%s mean F at ages %s to %s"
          .formatted(this == WEIGHTED ? "numbers-weighted" : "plain", ages.first(), ages.last());
    }
  }

  /** For each quantity, the first age of each group of ages that share it. */
  public record Keys(
      @Nullable List<Integer> F,
      @Nullable List<Integer> sd_F,
      @Nullable List<Integer> rho_F,
      @Nullable List<Integer> sd_catch,
      @Nullable List<Integer> rho_catch) {
    static final Keys NONE = new Keys(null, null, null, null, null);
  }

  public AgeOptions {
    AgeTables.positive("gamma2", gamma2);
    AgeTables.positive("natural_mortality", naturalMortality);
    AgeTables.positive("first_year_log_sd", firstYearLogSd);
    if (sprTarget != null && !(sprTarget > 0 && sprTarget < 1)) {
      throw InputException.atKey("spr_target", "give a share between 0 and 1, such as 0.4.");
    }
    if (bounds != null
        && (bounds.size() != 2
            || bounds.stream().anyMatch(Objects::isNull)
            || !(0 < bounds.get(0) && bounds.get(0) < bounds.get(1) && bounds.get(1) < 1e6))) {
      throw InputException.atKey(
          "landings_bounds",
          "give a lower and a higher multiple of the reported landings, as [0.9, 1.2].");
    }
  }

  /** Whether a list is a first and a last age, in order and within these limits. */
  static boolean isRange(List<Integer> ages, int youngest, int oldest) {
    return ages.size() == 2
        && ages.stream().allMatch(age -> age != null && age >= youngest && age <= oldest)
        && ages.get(0) <= ages.get(1);
  }
}
