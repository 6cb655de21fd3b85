package org.broadbill.models.internal.age.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.age.input.AgeOptions.CovarianceForm;
import org.jspecify.annotations.Nullable;

/**
 * The prior of each parameter that the model has.
 *
 * @param curve those of the stock-recruit curve by name; none for the random walk
 */
public record AgePriors(
    Prior sdRecruitment,
    Map<String, Prior> curve,
    Prior sdSurvival,
    OfErrors fWalk,
    PriorsByLabel q,
    PriorsByLabel sdSurvey,
    OfErrors catchLogits,
    Prior sdLandings) {
  private static final Prior SD = lognormalWithLogSd(0.4, 1);

  /** Of errors across ages. Not every form has a correlation to estimate. */
  public record OfErrors(PriorsByLabel sd, Optional<PriorsByLabel> rho) {}

  /**
   * Those that are given, and defaults for the rest. One for a parameter that does not exist is
   * refused, unless it belongs to a survey that was dropped.
   *
   * @param ssb a typical SSB, on which with typical recruits the curve's defaults are centred
   */
  public static AgePriors of(
      AgeSettings.Priors given,
      ResolvedAgeOptions options,
      Set<String> dropped,
      double ssb,
      double recruits) {
    Map<String, Prior> curve =
        new HashMap<>(
            switch (options.recruitment()) {
              case RANDOM_WALK -> Map.of();
              case RICKER, BEVERTON_HOLT ->
                  Map.of(
                      "alpha", lognormalWithLogSd(2 * recruits / ssb, 1.5),
                      "beta", lognormalWithLogSd(1 / ssb, 1.5));
              case HOCKEY_STICK ->
                  Map.of(
                      "alpha", lognormalWithLogSd(0.7 * recruits / ssb, 1.5),
                      "delta", lognormalWithLogSd(ssb, 0.7));
            });
    replace(curve, "alpha", given.alpha());
    replace(curve, "beta", given.beta());
    replace(curve, "delta", given.delta());
    return new AgePriors(
        requireNonNullElse(given.sd_recruitment(), SD),
        curve,
        requireNonNullElse(given.sd_survival(), SD),
        new OfErrors(
            PriorsByLabel.orElse(given.sd_F(), SD), correlations(options.fWalk(), given.rho_F())),
        without(dropped, PriorsByLabel.orElse(given.q(), Prior.logUniform())),
        without(dropped, PriorsByLabel.orElse(given.sd_survey(), SD)),
        new OfErrors(
            PriorsByLabel.orElse(given.sd_catch(), SD),
            correlations(options.catchLogits(), given.rho_catch())),
        requireNonNullElse(given.sd_landings(), Prior.fixed(0.02)));
  }

  /** As a config would give them. */
  public AgeSettings.Priors recorded() {
    return new AgeSettings.Priors(
        sdRecruitment,
        curve.get("alpha"),
        curve.get("beta"),
        curve.get("delta"),
        sdSurvival,
        fWalk.sd,
        fWalk.rho.orElse(null),
        q,
        sdSurvey,
        catchLogits.sd,
        catchLogits.rho.orElse(null),
        sdLandings);
  }

  /** Each is cut to where the covariance is positive definite. */
  private static Optional<PriorsByLabel> correlations(
      ResolvedAgeOptions.Errors errors, @Nullable PriorsByLabel given) {
    String name = "rho_" + errors.name();
    CovarianceForm form = errors.form();
    int size = errors.rho().ages().size();
    if (form == CovarianceForm.INDEPENDENT || form == CovarianceForm.PARALLEL || size == 1) {
      if (given != null) {
        throw noSuchParameter(name);
      }
      return Optional.empty();
    }
    double least = form == CovarianceForm.COMPOUND ? -1.0 / (size - 1) : -1;
    PriorsByLabel asked = PriorsByLabel.orElse(given, Prior.uniform().above(least).below(1));
    Map<String, Prior> own = new LinkedHashMap<>(asked.own());
    if (form == CovarianceForm.CUSTOM && (given == null || given.others() == null)) {
      // Flipping every sign changes nothing, so by default the middle group is positive.
      List<String> groups = errors.rho().group().labels();
      own.putIfAbsent(groups.get(groups.size() / 2), Prior.uniform().above(0).below(1));
    }
    own.replaceAll((label, prior) -> within(least, prior, name));
    Prior others = within(least, requireNonNull(asked.others()), name);
    if (form != CovarianceForm.CUSTOM && !own.isEmpty()) {
      throw InputException.atKey(
          "priors." + name, "this covariance has one correlation. Give one prior, not one an age.");
    }
    return Optional.of(new PriorsByLabel(others, own));
  }

  private static Prior within(double least, Prior prior, String name) {
    if (prior.isFixed() && !(prior.mean() > least && prior.mean() < 1)) {
      throw InputException.atKey(
          "priors." + name, "give a correlation between " + Wording.rounded(least) + " and 1.");
    }
    return prior.isFixed() ? prior : prior.above(least).below(1);
  }

  /** A label is a survey, or a survey and an age. */
  private static PriorsByLabel without(Set<String> surveys, PriorsByLabel all) {
    Map<String, Prior> own = new LinkedHashMap<>(all.own());
    own.keySet().removeAll(surveys);
    own.keySet().removeIf(label -> surveys.contains(label.replaceFirst(",[^,]*$", "")));
    return new PriorsByLabel(all.others(), own);
  }

  private static void replace(Map<String, Prior> priors, String name, @Nullable Prior given) {
    if (given != null && priors.replace(name, given) == null) {
      throw noSuchParameter(name);
    }
  }

  private static InputException noSuchParameter(String name) {
    return InputException.atKey(
        "priors." + name,
        "with this recruitment and these covariances there is no such parameter. Remove it.");
  }
}
