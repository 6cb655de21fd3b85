package org.broadbill.models.internal.age.input;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Dimension;
import org.broadbill.models.internal.age.input.AgeOptions.CovarianceForm;
import org.broadbill.models.internal.age.input.AgeOptions.Keys;
import org.broadbill.models.internal.age.input.AgeOptions.MeanF;
import org.broadbill.models.internal.age.input.AgeOptions.RecruitmentForm;
import org.jspecify.annotations.Nullable;

/**
 * The {@link AgeOptions} with their defaults.
 *
 * @param fStates the ages that share an F
 * @param fWalk of the yearly steps of ln F, across those groups
 * @param catchLogits of the logits of the catch, across all ages but the last
 */
public record ResolvedAgeOptions(
    RecruitmentForm recruitment,
    int ssbLag,
    double gamma2,
    AgeGroups fStates,
    Errors fWalk,
    Errors catchLogits,
    Dimension fbarAges,
    MeanF fbar,
    double firstYearLogSd,
    boolean penalized,
    double sprTarget,
    Optional<String> unit) {

  /** Normal errors across ages, and the groups that share sd_{name} and rho_{name}. */
  public record Errors(String name, CovarianceForm form, AgeGroups sd, AgeGroups rho) {
    /** By default there is one SD, and in the custom form each age has its own correlation. */
    static Errors of(
        String name,
        @Nullable CovarianceForm form,
        List<Integer> ages,
        @Nullable List<Integer> sdKey,
        @Nullable List<Integer> rhoKey) {
      refuse(
          rhoKey != null && form != CovarianceForm.CUSTOM,
          "keys.rho_" + name,
          "only %s_covariance: custom has a correlation by age. Remove it."
              .formatted(name.toLowerCase(Locale.ROOT)));
      List<Integer> rho = requireNonNullElse(rhoKey, ages);
      return new Errors(
          name,
          requireNonNullElse(form, CovarianceForm.AR1),
          AgeGroups.of("sd_" + name, ages, requireNonNullElse(sdKey, ages.subList(0, 1))),
          ages.size() > 1 ? AgeGroups.of("rho_" + name, ages, rho) : new AgeGroups(ages, rho));
    }

    private @Nullable List<Integer> rhoKey() {
      return form == CovarianceForm.CUSTOM ? rho.firstAges() : null;
    }
  }

  /** For these data, and this typical SSB. Options that have no effect are refused. */
  public static ResolvedAgeOptions of(AgeOptions given, AgeData data, double ssb, Notes notes) {
    YearsAndAges span = data.span();
    var recruitment = requireNonNullElse(given.recruitment(), RecruitmentForm.RANDOM_WALK);
    List<Integer> mean =
        requireNonNullElse(given.fbarAges(), List.of(span.firstAge(), span.lastAge()));
    int lag = requireNonNullElse(given.ssbLag(), span.firstAge());
    int longestLag = span.lastYear() - span.firstYear();
    refuse(
        !AgeOptions.isRange(mean, span.firstAge(), span.lastAge()),
        "fbar_ages",
        "give a first and a last age from " + span.firstAge() + " to " + span.lastAge() + ".");
    refuse(
        lag < 0 || (recruitment != RecruitmentForm.RANDOM_WALK && lag > longestLag),
        "ssb_lag",
        "give a number of years from 0 to " + longestLag + ".");
    refuse(
        given.gamma2() != null && recruitment != RecruitmentForm.HOCKEY_STICK,
        "gamma2",
        "only the hockey stick uses it. Remove it.");
    boolean matureRecruits =
        data.biology().maturity().at(span.age(), span.firstAge()).sum().values()[0] > 0;
    if (recruitment != RecruitmentForm.RANDOM_WALK && lag == 0 && matureRecruits) {
      notes.warn(
          "With ssb_lag 0, mature recruits count among their own parents in the fit, though not in simulations or projections. Give a lag, or no maturity at the first age.");
    }
    Keys keys = requireNonNullElse(given.keys(), Keys.NONE);
    List<Integer> butLast = IntStream.range(span.firstAge(), span.lastAge()).boxed().toList();
    var fStates = AgeGroups.of("F", span.ages(), requireNonNullElse(keys.F(), butLast));
    return new ResolvedAgeOptions(
        recruitment,
        lag,
        requireNonNullElse(given.gamma2(), usualGamma2(ssb)),
        fStates,
        Errors.of("F", given.fCovariance(), fStates.firstAges(), keys.sd_F(), keys.rho_F()),
        Errors.of("catch", given.catchCovariance(), butLast, keys.sd_catch(), keys.rho_catch()),
        span.age().between(mean.get(0), mean.get(1)),
        requireNonNullElse(given.fbar(), MeanF.WEIGHTED),
        requireNonNullElse(given.firstYearLogSd(), 5.0),
        requireNonNullElse(given.penalized(), false),
        requireNonNullElse(given.sprTarget(), 0.4),
        Optional.ofNullable(given.unit()));
  }

  /** As a config would give them, with the two options that stand in for tables. */
  public AgeOptions recorded(@Nullable Double naturalMortality, @Nullable List<Double> bounds) {
    return new AgeOptions(
        recruitment,
        ssbLag,
        recruitment == RecruitmentForm.HOCKEY_STICK ? gamma2 : null,
        fWalk.form,
        catchLogits.form,
        new Keys(
            fStates.firstAges(),
            fWalk.sd.firstAges(),
            fWalk.rhoKey(),
            catchLogits.sd.firstAges(),
            catchLogits.rhoKey()),
        naturalMortality,
        bounds,
        List.of(Integer.valueOf(fbarAges.first()), Integer.valueOf(fbarAges.last())),
        fbar,
        firstYearLogSd,
        penalized,
        sprTarget,
        unit.orElse(null));
  }

  /**
   * The hockey stick's corner is rounded over a hundredth of the typical SSB, in any unit. Under a
   * much sharper one, delta has no slope once it passes the largest SSB, and a search stalls there.
   * Babyn's 0.1 is kept for stocks of the size that it suits.
   */
  private static double usualGamma2(double ssb) {
    return ssb >= 3 && ssb <= 100 ? 0.1 : (ssb / 100) * (ssb / 100);
  }

  private static void refuse(boolean wrong, String option, String problem) {
    if (wrong) {
      throw InputException.atKey("options." + option, problem);
    }
  }
}
