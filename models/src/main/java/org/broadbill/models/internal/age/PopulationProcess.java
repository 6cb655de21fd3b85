package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNull;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.ResidualTerm.Kind.PROCESS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.models.internal.age.input.AgeInputs;
import org.broadbill.models.internal.age.input.AgePriors;
import org.broadbill.models.internal.age.input.Biology;
import org.broadbill.models.internal.age.input.ResolvedAgeOptions;
import org.broadbill.models.internal.age.input.YearsAndAges;

/** The latent N and F, and how they move from year to year: recruitment, survival and F's walk. */
final class PopulationProcess {
  private final ModelBuilder model;
  private final Biology biology;
  private final YearsAndAges span;
  private final ResolvedAgeOptions options;
  private final StandardisedTerms residuals;
  private final Dimension year;
  private final Dimension age;
  private final Dimension recruitAge;

  final Optional<RecruitmentCurve> curve;
  private final Expr sdRecruitment;
  private final Expr sdSurvival;
  private final Covariance VF;

  /** Declares the parameters. */
  PopulationProcess(ModelBuilder model, AgeInputs inputs, StandardisedTerms residuals) {
    this.model = model;
    this.residuals = residuals;
    biology = inputs.data().biology();
    span = inputs.data().span();
    options = inputs.options();
    year = span.year();
    age = span.age();
    recruitAge = age.between(age.first(), age.first());

    AgePriors priors = inputs.priors();
    sdRecruitment = model.parameter("sd_recruitment", POSITIVE, priors.sdRecruitment());
    curve =
        RecruitmentCurve.of(
            options,
            name -> model.parameter(name, POSITIVE, requireNonNull(priors.curve().get(name))));
    sdSurvival = model.parameter("sd_survival", POSITIVE, priors.sdSurvival());
    VF = Covariance.declare(model, options.fWalk(), priors.fWalk());
  }

  /**
   * Declares the states, which start at rough values. In each year the recruits come last, since
   * they may depend on that year's SSB.
   */
  Population states(Population rough) {
    var starts =
        List.of(
            Map.entry("F", rough.F().on(options.fStates().group())),
            Map.entry("N", rough.N().on(age.butFirst())),
            Map.entry("N", rough.N().on(recruitAge)));
    return population(model.path(year, starts, options.firstYearLogSd(), this::process));
  }

  /** From the three arrays of states. F[y,a] is the state of the group k(a). */
  private Population population(List<Expr> states) {
    Expr F = states.get(0).at(options.fStates().key());
    Expr N = Expr.join(age, states.get(2), states.get(1));
    return new Population(age, biology, N, F);
  }

  /** The distribution of the states from the second year, with n = ln N and f = ln F. */
  private List<LogNormal> process(List<Expr> states) {
    Population stock = population(states);
    Expr n = stock.N().log().on(year.butFirst());
    Expr f = states.get(0).log();

    // n[y,r] ~ normal(mu[y], sd_recruitment) at the first age r.
    var recruitment = new ConditionalNormal(n.on(recruitAge), mu(stock), sdRecruitment.square());

    // n[y,a] ~ normal(ln P[y,a], sd_survival) at older ages, where P are last year's survivors.
    Expr logP = stock.logSurvivors().shift(year);
    var survival = new ConditionalNormal(n.on(age.butFirst()), logP, sdSurvival.square());

    // f[y,.] ~ multivariate normal(f[y-1,.], VF).
    ConditionalNormal fWalk = VF.conditional(f.on(year.butFirst()), f.shift(year));

    residuals.add("f_walk", PROCESS, "Fishing mortality", fWalk);
    residuals.add("survival", PROCESS, "Recruitment and survival", survival);
    residuals.add("recruitment", PROCESS, "Recruitment and survival", recruitment);
    return List.of(fWalk.exp(), survival.exp(), recruitment.exp());
  }

  /**
   * mu[y] is the curve at SSB[y - lag]. With no curve, and in years whose parents lived before the
   * data, it is the random walk ln N[y-1,r].
   */
  private Expr mu(Population stock) {
    Expr walk = stock.recruits().log().shift(year);
    return curve.map(c -> orEarlier(c.mu(parentSsb(stock)), walk)).orElse(walk);
  }

  /** SSB[y - lag], in the years y after the first for which there is one. */
  private Expr parentSsb(Population stock) {
    int lag = options.ssbLag();
    List<Integer> spawned = span.years().stream().skip(Math.max(1, lag)).toList();
    return stock
        .SSB()
        .at(year.only(spawned).into(year, spawned.stream().map(y -> y - lag).toList()));
  }

  /** One array, with another's values in the years before it starts. */
  private Expr orEarlier(Expr late, Expr early) {
    int lag = options.ssbLag();
    if (lag <= 1) {
      return late;
    }
    Dimension before = year.between(span.firstYear() + 1, span.firstYear() + lag - 1);
    return Expr.join(year.butFirst(), early.on(before), late);
  }

  /**
   * The median stock in the year after the last, whose F and biology it keeps. With no lag, the
   * last year's SSB stands in for that of the recruits' parents.
   */
  Population forecast(Population stock) {
    Population last = stock.at(year, year.last());
    int parents = span.lastYear() + 1 - Math.max(1, options.ssbLag());
    Expr mu = curve.map(c -> c.mu(stock.SSB().at(year, parents))).orElse(last.recruits().log());
    Expr N = Expr.join(age, mu, last.logSurvivors()).exp();
    return new Population(age, last.biology(), N, last.F());
  }
}
