package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.models.internal.projection.Newton;

/**
 * Runs the stock on, for all draws at once. Future years have the mean biology and selectivity of
 * the last three, and a policy sets the level of F.
 */
record AgeProjection(Model model, AgeData data, AgeOptions options) implements Projection {
  private static final double HIGHEST_F = 5;

  private static final int HALVINGS = 40;

  @Override
  public List<String> meanings() {
    return Stream.of(
            unfished() > 0
                ? data.extent().lastYear()
                    + " has no landings yet: its F is the model's forecast from the year before."
                : "",
            options.recruitment() == Recruitment.RANDOM_WALK
                ? "Future recruits walk on from the last year's, so the stock need not settle at Bmsy."
                : "",
            options.fbar() == MeanF.WEIGHTED
                ? "A constant H holds the weighted mean, so F at each age moves with the age structure. To hold F itself, as ICES does, fit with options.fbar: plain."
                : "",
            "B is SSB, and H is the "
                + requireNonNull(options.fbar()).meaning(requireNonNull(options.fbarAges()))
                + ". Hmsy stands for the F that leaves "
                + Wording.percent(requireNonNull(options.sprTarget()))
                + " of unfished spawners per recruit; Bmsy and MSY are the SSB and yield at that F, with the mean recruitment of all years. Catches are true landings, which need not be the reported ones.")
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  /** The years at the end that have no landings. */
  private int unfished() {
    return data.extent().lastYear() - data.fishery().landings().lastKey();
  }

  @Override
  public List<Year> run(
      Draws unknowns, List<Policy> policies, Noise noise, UniformRandomProvider random) {
    return new Run(unknowns, noise, random).through(policies);
  }

  private final class Run {
    private final Extent extent = data.extent();
    private final Draws draws;
    private final Cohorts cohorts;
    private final Noise noise;
    private final UniformRandomProvider random;
    private final Biology biology;

    /** F at age when the most fished age has F = 1. */
    private final Expr pattern;

    /** F at age at the target SPR. */
    private final Expr target;

    private final Expr bMsy;
    private final Expr msy;
    private final Map<Integer, Expr> ssb = new HashMap<>();

    Run(Draws unknowns, Noise noise, UniformRandomProvider random) {
      this.noise = noise;
      this.random = random;
      draws =
          model.derive(
              unknowns,
              model.variables().stream().filter(name -> !name.startsWith("selectivity[")).toList());
      cohorts = new Cohorts(extent.ages(), draws.iterations());
      biology =
          data.biology()
              .map(
                  matrix ->
                      cohorts.across(
                          lately(
                              year ->
                                  matrix.at(
                                      extent.columns(extent.ages(), year - extent.firstYear())))));
      Expr recent = lately(this::fishing);
      pattern = recent.over(everyAge(cohorts.largest(recent)));
      target = pattern.times(everyAge(levelForSpr()));
      Expr N =
          perRecruit(target)
              .times(
                  everyAge(
                      extent.yearLabels().stream()
                          .map(year -> of("recruits[" + year + "]"))
                          .reduce(Expr::plus)
                          .orElseThrow()
                          .over(extent.years())));

      bMsy = spawners(N, target);
      msy = landed(N, target);
    }

    List<Year> through(List<Policy> policies) {
      int year = extent.lastYear();
      Expr N = byAge(age -> "N[" + extent.lastYear() + "," + age + "]");
      Expr F = fishing(year);
      Expr Z =
          F.plus(
              cohorts.across(
                  data.biology().M().at(extent.columns(extent.ages(), extent.years() - 1))));
      Expr landed = of("landings[" + year + "]");
      List<Year> years =
          new ArrayList<>(
              List.of(
                  new Year(
                      year,
                      landed,
                      landed,
                      parents(year),
                      parents(year).over(bMsy),
                      meanF(N, F).over(meanF(N, target)))));
      Expr deviation =
          cohorts.row(N, 0).log().minus(logRecruits(year, of("recruits[" + (year - 1) + "]")));
      for (Policy policy : policies) {
        year++;
        Expr older = cohorts.logSurvivors(N.log(), Z);
        older =
            older
                .plus(
                    errors(older.size())
                        .times(cohorts.pick(of("sd_survival"), new int[extent.ages() - 1])))
                .exp();
        // With no lag, the parents are this year's older fish under last year's mortality.
        ssb.put(year, spawners(Expr.concat(cohorts.row(N, 0).times(0), older), F));
        deviation =
            noise.present()
                ? deviation
                    .times(noise.autocorrelation())
                    .plus(
                        errors(cohorts.columns())
                            .times(of("sd_recruitment"))
                            .times(Math.sqrt(1 - Math.pow(noise.autocorrelation(), 2))))
                : Expr.of(0);
        N = Expr.concat(logRecruits(year, cohorts.row(N, 0)).plus(deviation).exp(), older);

        boolean rate = policy.kind() == Policy.Kind.RATE;
        Expr basis =
            switch (policy.basis()) {
              case ABSOLUTE -> Expr.of(1);
              case MSY -> rate ? meanF(N, target) : msy;
              case RECENT ->
                  lately(
                      each ->
                          of(
                              (rate ? requireNonNull(options.fbar()).variable : "landings")
                                  + "["
                                  + Math.max(extent.firstYear(), each - unfished())
                                  + "]"));
            };
        Expr asked = basis.times(policy.value()).times(policy.ramp(spawners(N, F).over(bMsy)));
        F = pattern.times(everyAge(rate ? asked.over(meanF(N, pattern)) : levelFor(N, asked)));
        Z = F.plus(biology.M());
        ssb.put(year, spawners(N, F));
        Expr taken = landed(N, F);

        years.add(
            new Year(
                year,
                rate ? taken : asked,
                rate ? taken : Newton.met(asked, taken),
                parents(year),
                parents(year).over(bMsy),
                meanF(N, F).over(meanF(N, target))));
      }
      return years;
    }

    private Expr logRecruits(int year, Expr lastYears) {
      Recruitment form = requireNonNull(options.recruitment());
      return form == Recruitment.RANDOM_WALK
          ? lastYears.log()
          : form.logOf(
              parents(year - requireNonNull(options.ssbLag())),
              of("alpha"),
              of(form.second()),
              requireNonNullElse(options.gamma2(), 0.0));
    }

    private Expr parents(int year) {
      return ssb.computeIfAbsent(year, fitted -> of("SSB[" + fitted + "]"));
    }

    private Expr levelFor(Expr N, Expr wanted) {
      return Newton.climb(
          level ->
              landed(
                  N, pattern.times(everyAge(level.plus(Expr.of(new double[cohorts.columns()]))))),
          wanted,
          HIGHEST_F);
    }

    /** By halving. It is the highest F where none reaches the target. */
    private Expr levelForSpr() {
      Expr none = pattern.times(0);
      Expr wanted = spawners(perRecruit(none), none).times(requireNonNull(options.sprTarget()));
      Expr level = Expr.of(new double[cohorts.columns()]);
      for (int k = 1; k <= HALVINGS; k++) {
        double step = Math.scalb(HIGHEST_F, -k);
        Expr F = pattern.times(everyAge(level.plus(step)));
        level = level.plus(wanted.below(spawners(perRecruit(F), F)).times(step));
      }
      return level;
    }

    private Expr perRecruit(Expr F) {
      Expr Z = F.plus(biology.M());
      int last = extent.ages() - 1;
      Expr alive =
          Expr.concat(Expr.of(new double[cohorts.columns()]), cohorts.rows(Z, 0, last))
              .runningSums(cohorts.columns())
              .negate()
              .exp();
      return Expr.concat(
          cohorts.rows(alive, 0, last),
          cohorts.row(alive, last).over(Expr.of(1).minus(cohorts.row(Z, last).negate().exp())));
    }

    private Expr landed(Expr N, Expr F) {
      return cohorts.total(cohorts.catches(N, F, F.plus(biology.M())).times(biology.catchWeight()));
    }

    private Expr spawners(Expr N, Expr F) {
      return cohorts.total(cohorts.spawners(N, F, biology));
    }

    private Expr meanF(Expr N, Expr F) {
      return requireNonNull(options.fbar())
          .of(cohorts, N, F, extent, requireNonNull(options.fbarAges()));
    }

    private Expr fishing(int year) {
      Key key = new Key(requireNonNull(requireNonNull(options.keys()).F()));
      return byAge(age -> "F[" + year + "," + key.firstAges().get(key.of(age)) + "]");
    }

    private Expr errors(int count) {
      return noise.present()
          ? Expr.of(ZigguratSampler.NormalizedGaussian.of(random).samples(count).toArray())
          : Expr.of(0);
    }

    private Expr lately(IntFunction<Expr> inYear) {
      return IntStream.range(0, Policy.RECENT_YEARS)
          .mapToObj(back -> inYear.apply(extent.lastYear() - back))
          .reduce(Expr::plus)
          .orElseThrow()
          .over(Policy.RECENT_YEARS);
    }

    private Expr byAge(IntFunction<String> name) {
      return Expr.concat(
          IntStream.rangeClosed(extent.firstAge(), extent.lastAge())
              .mapToObj(age -> of(name.apply(age)))
              .toArray(Expr[]::new));
    }

    private Expr everyAge(Expr byDraw) {
      return cohorts.down(byDraw);
    }

    private Expr of(String name) {
      return Expr.of(draws.of(name)[0]);
    }
  }
}
