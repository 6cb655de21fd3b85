package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.Domain.REAL;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/**
 * Declares the age model's parameters with their default priors, and remembers those that it used.
 */
final class AgeParameters {
  private static final Prior SD = Prior.lognormalWithLogSd(0.4, 1);

  private final ModelBuilder model;
  private final AgeSettings.Priors given;
  private final Map<String, Prior> single = new HashMap<>();
  private final Map<String, PriorsByLabel> labelled = new HashMap<>();

  /** The SDs and correlations of errors across ages, one a row. */
  record Errors(Covariance form, Expr sd, Expr rho) {
    Covariance.Conditional given(Expr errors, int columns) {
      return form.given(errors, sd, rho, new Cohorts(sd.size(), columns));
    }
  }

  AgeParameters(ModelBuilder model, AgeSettings.Priors given) {
    this.model = model;
    this.given = given;
  }

  Expr sd(String name, @Nullable Prior prior) {
    return positive(name, prior, SD);
  }

  Expr positive(String name, @Nullable Prior prior, Prior usual) {
    single.put(name, requireNonNullElse(prior, usual));
    return model.parameter(name, POSITIVE, requireNonNullElse(prior, usual));
  }

  Expr sds(String name, List<String> labels, @Nullable PriorsByLabel priors, Set<String> dropped) {
    return model.parameters(name, labels, POSITIVE, use(name, priors, SD, dropped));
  }

  Expr catchabilities(List<String> labels, double[] typical, Set<String> dropped) {
    return model.scaledParameters(
        "q", labels, use("q", given.q(), Prior.logUniform(), dropped), Expr.of(typical));
  }

  /**
   * Declares sd_X and rho_X over these ages, and offers each by age to simulations and projections.
   */
  Errors errors(
      String of,
      Covariance form,
      List<Integer> ages,
      @Nullable List<Integer> sdKey,
      @Nullable List<Integer> rhoKey,
      @Nullable PriorsByLabel sds,
      @Nullable PriorsByLabel rhos) {
    Key key = Key.of("options.keys.sd_" + of, sdKey, ages);
    Expr sd = sds("sd_" + of, key.labels(), sds, Set.of()).at(key.of(ages));
    Expr rho =
        form.hasParameter() && ages.size() > 1
            ? correlations("rho_" + of, form, ages, rhoKey, rhos)
            : Expr.of(0);
    List<String> labels = ages.stream().map(String::valueOf).toList();
    model.auxiliary("each_sd_" + of, labels, sd);
    model.auxiliary("each_rho_" + of, labels, rho);
    return new Errors(form, sd, rho);
  }

  /**
   * Flipping every sign changes nothing in the custom form, so by default the middle group is
   * positive.
   */
  private Expr correlations(
      String name,
      Covariance form,
      List<Integer> ages,
      @Nullable List<Integer> rhoKey,
      @Nullable PriorsByLabel priors) {
    double least = form == Covariance.COMPOUND ? -1.0 / (ages.size() - 1) : -1;
    Key key =
        form == Covariance.CUSTOM
            ? Key.of("options.keys." + name, rhoKey, ages)
            : new Key(ages.subList(0, 1));
    PriorsByLabel asked = PriorsByLabel.orElse(priors, Prior.uniform().above(least).below(1));
    Map<String, Prior> own = new LinkedHashMap<>(asked.own());
    if (form == Covariance.CUSTOM && (priors == null || priors.others() == null)) {
      own.putIfAbsent(key.labels().get(key.size() / 2), Prior.uniform().above(0).below(1));
    }
    UnaryOperator<Prior> valid =
        prior -> {
          if (prior.isFixed() && !(prior.mean() > least && prior.mean() < 1)) {
            throw InputException.atKey(
                "priors." + name,
                "give a correlation between " + Wording.rounded(least) + " and 1.");
          }
          return prior.isFixed() ? prior : prior.above(least).below(1);
        };
    own.replaceAll((label, prior) -> valid.apply(prior));
    PriorsByLabel used = new PriorsByLabel(valid.apply(requireNonNull(asked.others())), own);
    labelled.put(name, used);
    if (form != Covariance.CUSTOM && own.isEmpty()) {
      return model.parameter(name, REAL, requireNonNull(used.others()));
    }
    if (form != Covariance.CUSTOM) {
      throw InputException.atKey(
          "priors." + name, "this covariance has one correlation. Give one prior, not one an age.");
    }
    return model.parameters(name, key.labels(), REAL, used).at(key.of(ages));
  }

  /** The priors in use. One that was given for a parameter that does not exist is refused. */
  AgeSettings.Priors used() {
    Map<String, Boolean> asked =
        new TreeMap<>(
            Map.of(
                "alpha",
                given.alpha() != null,
                "beta",
                given.beta() != null,
                "delta",
                given.delta() != null,
                "rho_F",
                given.rho_F() != null,
                "rho_catch",
                given.rho_catch() != null));
    asked.forEach(
        (name, isGiven) -> {
          if (isGiven && !single.containsKey(name) && !labelled.containsKey(name)) {
            throw InputException.atKey(
                "priors." + name,
                "with this recruitment and these covariances there is no such parameter. Remove it.");
          }
        });
    return new AgeSettings.Priors(
        single.get("sd_recruitment"),
        single.get("alpha"),
        single.get("beta"),
        single.get("delta"),
        single.get("sd_survival"),
        labelled.get("sd_F"),
        labelled.get("rho_F"),
        labelled.get("q"),
        labelled.get("sd_survey"),
        labelled.get("sd_catch"),
        labelled.get("rho_catch"),
        single.get("sd_landings"));
  }

  private PriorsByLabel use(
      String name, @Nullable PriorsByLabel priors, Prior usual, Set<String> dropped) {
    PriorsByLabel all = PriorsByLabel.orElse(priors, usual);
    Map<String, Prior> own = new LinkedHashMap<>(all.own());
    own.keySet()
        .removeIf(
            label ->
                dropped.contains(label) || dropped.contains(label.replaceFirst(",[^,]*$", "")));
    labelled.put(name, new PriorsByLabel(all.others(), own));
    return requireNonNull(labelled.get(name));
  }
}
