package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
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
record AgeOptions(
    @Nullable Recruitment recruitment,
    @JsonProperty("ssb_lag") @Nullable Integer ssbLag,
    @Nullable Double gamma2,
    @JsonProperty("f_covariance") @Nullable Covariance fCovariance,
    @JsonProperty("catch_covariance") @Nullable Covariance catchCovariance,
    @Nullable Keys keys,
    @JsonProperty("natural_mortality") @Nullable Double naturalMortality,
    @JsonProperty("landings_bounds") @Nullable List<Double> bounds,
    @JsonProperty("fbar_ages") @Nullable List<Integer> fbarAges,
    @Nullable MeanF fbar,
    @JsonProperty("first_year_log_sd") @Nullable Double firstYearLogSd,
    @Nullable Boolean penalized,
    @JsonProperty("spr_target") @Nullable Double sprTarget,
    @Nullable String unit) {
  static final AgeOptions NONE =
      new AgeOptions(
          null, null, null, null, null, null, null, null, null, null, null, null, null, null);

  /** For each quantity, the first age of each group of ages that share it. */
  record Keys(
      @Nullable List<Integer> F,
      @Nullable List<Integer> sd_F,
      @Nullable List<Integer> rho_F,
      @Nullable List<Integer> sd_catch,
      @Nullable List<Integer> rho_catch) {
    static final Keys NONE = new Keys(null, null, null, null, null);
  }

  AgeOptions {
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

  /**
   * With the defaults for these years and ages, and this typical SSB. Options that would have no
   * effect are refused.
   */
  AgeOptions resolved(Extent extent, double spawners) {
    Recruitment form = requireNonNullElse(recruitment, Recruitment.RANDOM_WALK);
    Keys given = requireNonNullElse(keys, Keys.NONE);
    List<Integer> young = List.of(extent.firstAge());
    List<Integer> allButLast =
        IntStream.range(extent.firstAge(), extent.lastAge()).boxed().toList();
    List<Integer> states = requireNonNullElse(given.F, allButLast);
    List<Integer> mean = requireNonNullElse(fbarAges, List.of(extent.firstAge(), extent.lastAge()));
    int lag = requireNonNullElse(ssbLag, extent.firstAge());
    refuse(
        mean.size() != 2
            || mean.stream().anyMatch(Objects::isNull)
            || mean.get(0) < extent.firstAge()
            || mean.get(0) > mean.get(1)
            || mean.get(1) > extent.lastAge(),
        "fbar_ages",
        "give a first and a last age from " + extent.firstAge() + " to " + extent.lastAge() + ".");
    refuse(
        lag < 0 || (form != Recruitment.RANDOM_WALK && lag >= extent.years()),
        "ssb_lag",
        "give a number of years from 0 to " + (extent.years() - 1) + ".");
    refuse(
        gamma2 != null && form != Recruitment.HOCKEY_STICK,
        "gamma2",
        "only the hockey stick uses it. Remove it.");
    refuse(
        given.rho_F != null && fCovariance != Covariance.CUSTOM,
        "keys.rho_F",
        "only f_covariance: custom has a correlation by age. Remove it.");
    refuse(
        given.rho_catch != null && catchCovariance != Covariance.CUSTOM,
        "keys.rho_catch",
        "only catch_covariance: custom has a correlation by age. Remove it.");
    return new AgeOptions(
        form,
        lag,
        form == Recruitment.HOCKEY_STICK
            ? requireNonNullElse(gamma2, Recruitment.usualGamma2(spawners))
            : null,
        requireNonNullElse(fCovariance, Covariance.AR1),
        requireNonNullElse(catchCovariance, Covariance.AR1),
        new Keys(
            states,
            requireNonNullElse(given.sd_F, young),
            fCovariance == Covariance.CUSTOM ? requireNonNullElse(given.rho_F, states) : null,
            requireNonNullElse(given.sd_catch, young),
            catchCovariance == Covariance.CUSTOM
                ? requireNonNullElse(given.rho_catch, allButLast)
                : null),
        naturalMortality,
        bounds,
        mean,
        requireNonNullElse(fbar, MeanF.WEIGHTED),
        requireNonNullElse(firstYearLogSd, 5.0),
        requireNonNullElse(penalized, false),
        requireNonNullElse(sprTarget, 0.4),
        unit);
  }

  /** For data whose tables hold the mortality and the bounds. */
  AgeOptions withoutData() {
    return new AgeOptions(
        recruitment,
        ssbLag,
        gamma2,
        fCovariance,
        catchCovariance,
        keys,
        null,
        null,
        fbarAges,
        fbar,
        firstYearLogSd,
        penalized,
        sprTarget,
        unit);
  }

  private static void refuse(boolean wrong, String option, String problem) {
    if (wrong) {
      throw InputException.atKey("options." + option, problem);
    }
  }
}
