package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.ResidualTerm;

/**
 * The latent numbers and fishing mortalities, and the process that carries them from year to year.
 */
final class Population {
  /** N and F by age and year, and their sum with M. */
  final Expr N;

  final Expr F;
  final Expr Z;
  final Key fKey;

  private final Extent extent;
  private final Cohorts cohorts;
  private final AgeData data;
  private final AgeOptions options;
  private final AgeParameters.Errors fSteps;
  private final Expr sdRecruitment;
  private final Expr sdSurvival;
  private final UnaryOperator<Expr> logRecruitsOf;

  /**
   * States a year: each F, then N at the older ages, then the recruits, which may depend on them.
   */
  private final int width;

  Population(
      ModelBuilder model,
      AgeParameters parameters,
      AgeSettings.Priors priors,
      AgeData data,
      AgeOptions options,
      CohortAnalysis rough,
      StandardisedTerms terms) {
    this.data = data;
    this.options = options;
    extent = data.extent();
    cohorts = new Cohorts(extent.ages(), extent.years());
    AgeOptions.Keys keys = requireNonNull(options.keys());
    List<Integer> ages =
        IntStream.rangeClosed(extent.firstAge(), extent.lastAge()).boxed().toList();
    fKey = Key.of("options.keys.F", keys.F(), ages);
    width = fKey.size() + extent.ages();
    sdRecruitment = parameters.sd("sd_recruitment", priors.sd_recruitment());
    logRecruitsOf = curve(parameters, priors, rough);
    sdSurvival = parameters.sd("sd_survival", priors.sd_survival());
    fSteps =
        parameters.errors(
            "F",
            requireNonNull(options.fCovariance()),
            fKey.firstAges(),
            keys.sd_F(),
            keys.rho_F(),
            priors.sd_F(),
            priors.rho_F());

    Expr start =
        inTime(
            Expr.concat(
                cohorts.pick(
                    rough.F(),
                    fKey.firstAges().stream().mapToInt(age -> age - extent.firstAge()).toArray()),
                cohorts.rows(rough.N(), 1, extent.ages()),
                cohorts.row(rough.N(), 0)),
            extent.years());
    List<String> names =
        IntStream.range(0, start.size())
            .mapToObj(
                i ->
                    (i % width < fKey.size() ? "F[" : "N[")
                        + (extent.firstYear() + i / width)
                        + ","
                        + age(i % width)
                        + "]")
            .toList();
    Expr states =
        model.path(
            names,
            start.values(),
            width,
            all -> {
              Covariance.Conditional next = process(all.log());
              Expr steps =
                  all.log()
                      .slice(width, all.size())
                      .minus(next.mean())
                      .over(next.variance().sqrt());
              terms.add(
                  "step",
                  ResidualTerm.Kind.PROCESS,
                  steps,
                  i -> i % width < fKey.size() ? "Fishing mortality" : "Recruitment and survival",
                  i -> extent.firstYear() + 1 + i / width,
                  i -> String.valueOf(age(i % width)));
              return LogNormal.withLogVariance(
                  Expr.concat(start.slice(0, width).log(), next.mean()).exp(),
                  Expr.concat(
                      Expr.of(new double[width])
                          .plus(Math.pow(requireNonNull(options.firstYearLogSd()), 2)),
                      next.variance()));
            });
    N = numbers(states);
    F = byAge(fStates(states));
    Z = F.plus(data.biology().M());
  }

  /** The log mean and variance of every state after the first year, given those before it. */
  private Covariance.Conditional process(Expr logStates) {
    int steps = extent.years() - 1;
    int[] before = extent.span(0, steps);
    Cohorts earlier = new Cohorts(extent.ages(), steps);
    Expr logN = numbers(logStates);
    Expr f = fStates(logStates);
    Expr mortality = byAge(f.exp());

    Expr fBefore = f.at(extent.columns(fKey.size(), before));
    Covariance.Conditional walk =
        fSteps.given(
            f.at(extent.columns(fKey.size(), extent.span(1, steps + 1))).minus(fBefore), steps);
    int[] cells = extent.columns(extent.ages(), before);
    Expr survivors =
        earlier.logSurvivors(logN.at(cells), mortality.plus(data.biology().M()).at(cells));
    Expr variances =
        Expr.concat(sdSurvival, sdRecruitment)
            .square()
            .at(
                IntStream.range(0, extent.ages() * steps)
                    .map(i -> i < survivors.size() ? 0 : 1)
                    .toArray());
    return new Covariance.Conditional(
        inTime(Expr.concat(fBefore.plus(walk.mean()), survivors, recruits(logN, mortality)), steps),
        inTime(Expr.concat(walk.variance(), variances), steps));
  }

  /** Years whose parents lived before the data follow the random walk. */
  private Expr recruits(Expr logN, Expr mortality) {
    int lag = requireNonNull(options.ssbLag());
    int walked =
        options.recruitment() == Recruitment.RANDOM_WALK
            ? extent.years() - 1
            : Math.max(0, lag - 1);
    List<Expr> parts = new ArrayList<>();
    if (walked > 0) {
      parts.add(logN.slice(0, walked));
    }
    if (walked < extent.years() - 1) {
      parts.add(
          logRecruitsOf.apply(
              cohorts
                  .total(cohorts.spawners(logN.exp(), mortality, data.biology()))
                  .slice(walked + 1 - lag, extent.years() - lag)));
    }
    return Expr.concat(parts.toArray(Expr[]::new));
  }

  /**
   * ln recruits in the year after the last. With no lag, that year's SSB stands in for their
   * parents'.
   */
  Expr logNextRecruits() {
    int last = extent.years() - 1;
    return options.recruitment() == Recruitment.RANDOM_WALK
        ? N.at(last).log()
        : logRecruitsOf(
            cohorts
                .total(cohorts.spawners(N, F, data.biology()))
                .at(Math.min(last, last + 1 - requireNonNull(options.ssbLag()))));
  }

  /** ln recruits at these values of SSB; NaN for the random walk. */
  Expr logRecruitsOf(Expr S) {
    return logRecruitsOf.apply(S);
  }

  /** The default priors are centred on the cohort analysis. */
  private UnaryOperator<Expr> curve(
      AgeParameters parameters, AgeSettings.Priors priors, CohortAnalysis rough) {
    Recruitment form = requireNonNull(options.recruitment());
    if (form == Recruitment.RANDOM_WALK) {
      return S -> S.times(Double.NaN);
    }
    double spawners = rough.typicalSpawners(data);
    double recruits = cohorts.row(rough.N(), 0).log().sum().over(extent.years()).exp().values()[0];
    boolean stick = form == Recruitment.HOCKEY_STICK;
    Expr alpha =
        parameters.positive(
            "alpha",
            priors.alpha(),
            Prior.lognormalWithLogSd((stick ? 0.7 : 2) * recruits / spawners, 1.5));
    Expr second =
        parameters.positive(
            form.second(),
            stick ? priors.delta() : priors.beta(),
            stick
                ? Prior.lognormalWithLogSd(spawners, 0.7)
                : Prior.lognormalWithLogSd(1 / spawners, 1.5));
    return S -> form.logOf(S, alpha, second, requireNonNullElse(options.gamma2(), 0.0));
  }

  /** The age of a year's k-th state. */
  private int age(int k) {
    return k < fKey.size()
        ? fKey.firstAges().get(k)
        : extent.firstAge() + (k - fKey.size() + 1) % extent.ages();
  }

  /** From a row a state to the order of time. */
  private Expr inTime(Expr rows, int years) {
    return rows.at(
        IntStream.range(0, rows.size()).map(i -> i % width * years + i / width).toArray());
  }

  private Expr fStates(Expr states) {
    return states.at(
        IntStream.range(0, fKey.size() * extent.years())
            .map(i -> i % extent.years() * width + i / extent.years())
            .toArray());
  }

  private Expr numbers(Expr states) {
    return states.at(
        IntStream.range(0, extent.ages() * extent.years())
            .map(
                i ->
                    i % extent.years() * width
                        + fKey.size()
                        + (i / extent.years() + extent.ages() - 1) % extent.ages())
            .toArray());
  }

  private Expr byAge(Expr byState) {
    return cohorts.pick(
        byState,
        IntStream.rangeClosed(extent.firstAge(), extent.lastAge()).map(fKey::of).toArray());
  }
}
