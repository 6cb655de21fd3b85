package org.broadbill.models.internal.age.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.models.internal.age.Population;
import org.broadbill.models.internal.age.RecruitmentCurve;
import org.broadbill.models.internal.age.input.AgeData;
import org.broadbill.models.internal.age.input.AgeOptions.MeanF;
import org.broadbill.models.internal.age.input.AgeOptions.RecruitmentForm;
import org.broadbill.models.internal.age.input.ResolvedAgeOptions;
import org.broadbill.models.internal.projection.FishedYear;
import org.broadbill.models.internal.projection.PolicyBases;
import org.broadbill.models.internal.projection.ProcessErrors;
import org.broadbill.models.internal.projection.ProjectedStock;
import org.broadbill.models.internal.projection.Projector;

/**
 * Runs the stock on, for all draws at once. Future years have the mean biology and selectivity of
 * the last three, and a policy sets the level of F.
 */
public record AgeProjection(Model model, AgeData data, ResolvedAgeOptions options)
    implements Projection {
  /** In so many years, new recruits add little to SSB. */
  private static final int SHORT_TERM = 3;

  @Override
  public List<String> meanings() {
    return Stream.of(
            yearsWithoutLandings() > 0
                ? data.span().lastYear()
                    + " has no landings yet: unless its catch is given, its F is the model's forecast from the year before."
                : "",
            options.recruitment() == RecruitmentForm.RANDOM_WALK
                ? "Unless they are resampled, future recruits walk on from the last year's, so the stock need not settle at Bmsy."
                : "",
            options.fbar() == MeanF.WEIGHTED
                ? "A constant H holds the weighted mean, so F at each age moves with the age structure. To hold F itself, as ICES does, fit with options.fbar: plain."
                : "",
            "B is SSB, and H is the %s. Hmsy stands for the F that leaves %s of unfished spawners per recruit; Bmsy and MSY are the SSB and yield at that F, with the mean recruitment of all years, or of those that are resampled. Catches are true landings, which need not be the reported ones."
                .formatted(
                    options.fbar().meaning(options.fbarAges()),
                    Wording.percent(options.sprTarget())))
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  @Override
  public List<Year> run(
      Draws unknowns, List<Policy> policies, Noise noise, UniformRandomProvider random) {
    return from(unknowns).run(Plan.of(policies, noise), random);
  }

  @Override
  public Future from(Draws unknowns) {
    Draws draws = derived(unknowns);
    Map<List<Integer>, Dynamics> known = new ConcurrentHashMap<>();
    return (plan, random) -> {
      Dynamics dynamics =
          known.computeIfAbsent(plan.recruitYears(), years -> new Dynamics(draws, years));
      return dynamics.projector(plan).overDraws(unknowns, random);
    };
  }

  @Override
  public boolean lastYearIsOpen() {
    return yearsWithoutLandings() > 0;
  }

  @Override
  public boolean hasRecruits() {
    return true;
  }

  @Override
  public List<String> doubts(Plan plan) {
    int last = data.span().lastYear();
    return options.recruitment() == RecruitmentForm.RANDOM_WALK
            && plan.noise().present()
            && plan.recruitYears().isEmpty()
            && plan.yearly().size() > SHORT_TERM
        ? List.of(
            "Future recruits follow a random walk, which has no limit: within ten years SSB can reach hundreds of times any seen. Draw them from past years instead, as with --recruits %s:%s, or fit a stock-recruit curve."
                .formatted(Math.max(data.span().firstYear(), last - 10), last - 1))
        : List.of();
  }

  @Override
  public Map<String, double[]> referencePoints(Draws unknowns) {
    Draws draws = derived(unknowns);
    var fishery = FutureFishery.of(data, options, draws);
    var points =
        new Equilibria(
            fishery, RecruitmentCurve.of(options, name -> Expr.ofDraws(draws, name)), options);
    return points.byName(
        Expr.ofDraws(draws, "recruits", data.span().year()).mean(data.span().year()));
  }

  private Draws derived(Draws unknowns) {
    return model.derive(
        unknowns,
        model.variables().stream()
            .filter(name -> !Variables.base(name).equals("selectivity"))
            .toList());
  }

  private int yearsWithoutLandings() {
    return data.span().lastYear() - Collections.max(data.fishery().landingYears());
  }

  /** What holds in all future years, for each draw. */
  private final class Dynamics {
    private final Dimension year = data.span().year();
    private final Dimension age = data.span().age();
    private final Dimension recent = PolicyBases.recent(year);
    private final Draws draws;
    private final Optional<RecruitmentCurve> curve;
    private final FutureFishery fishery;

    /** The years whose recruits are drawn again, if any are. */
    private final Optional<Dimension> resampled;

    /** The stock at the target SPR, with the mean recruitment. */
    private final Population target;

    Dynamics(Draws draws, List<Integer> recruitYears) {
      this.draws = draws;
      curve = RecruitmentCurve.of(options, this::fitted);
      fishery = FutureFishery.of(data, options, draws);
      resampled = recruitYears.isEmpty() ? Optional.empty() : Optional.of(year.only(recruitYears));
      Dimension typical = resampled.orElse(year);
      target = fishery.equilibrium(options.sprTarget(), fitted("recruits", typical).mean(typical));
    }

    /** A last year whose catch is set keeps its own biology and selectivity. */
    Projector projector(Plan plan) {
      int y = data.span().lastYear();
      var stock =
          new Population(
                  age,
                  data.biology(),
                  fitted("N", recent, age),
                  FutureFishery.recentF(data, options, draws))
              .at(year, y);
      Map<Integer, Expr> ssb = new HashMap<>();
      data.span().years().forEach(each -> ssb.put(each, inYear("SSB", each)));
      Expr error = stock.recruits().log().minus(mu(y, inYear("recruits", y - 1), ssb));
      var own = new FutureFishery(age, stock.biology(), stock.F().over(stock.F().max(age)));
      return new Projector(
          y, plan, fished(y, stock, error, ssb), Optional.of(start(y, own, stock, error, ssb)));
    }

    /** A year whose F is set, with its error of ln recruits and the SSB of the years before. */
    private FishedYear fished(int y, Population stock, Expr error, Map<Integer, Expr> ssb) {
      Expr B = stock.SSB();
      Expr pressure = meanF(stock).over(meanF(fishery.stock(stock.N(), target.F())));
      Map<String, Expr> others =
          new HashMap<>(Map.of("F", meanF(stock), "recruits", stock.recruits()));
      if (data.hasDiscards()) {
        others.putAll(Map.of("retained", stock.retained(), "discards", stock.discards()));
      }
      return new FishedYear(
          stock.landings(),
          B,
          B.over(target.SSB()),
          pressure,
          meanF(stock),
          others,
          errors -> next(y + 1, stock, error, with(ssb, y, B), errors));
    }

    /** The fit's survival and recruitment, with new errors. */
    private ProjectedStock next(
        int y, Population last, Expr lastError, Map<Integer, Expr> ssb, ProcessErrors errors) {
      Expr older =
          last.logSurvivors().plus(errors.independent(fitted("sd_survival"), age.butFirst())).exp();
      // With no lag, the parents are this year's older fish under last year's mortality.
      Expr parents = fishery.stock(Expr.join(age, Expr.of(0), older), last.F()).SSB();
      Expr error = errors.after(lastError, fitted("sd_recruitment"));
      Expr recruits =
          resampled
              .map(years -> errors.oneOf(fitted("recruits", years), years))
              .orElseGet(() -> mu(y, last.recruits(), with(ssb, y, parents)).plus(error).exp());
      return start(
          y, fishery, fishery.stock(Expr.join(age, recruits, older), last.F()), error, ssb);
    }

    /** Takes the year's numbers, under the F that they would meet if nothing changed. */
    private ProjectedStock start(
        int y, FutureFishery gear, Population unchanged, Expr error, Map<Integer, Expr> ssb) {
      Expr N = unchanged.N();
      return new ProjectedStock() {
        @Override
        public Expr status() {
          return unchanged.SSB().over(target.SSB());
        }

        @Override
        public PolicyBases bases() {
          Expr hMsy = meanF(fishery.stock(N, target.F()));
          return new PolicyBases(
              recentMean("landings"),
              recentMean(options.fbar().variable()),
              target.landings(),
              hMsy);
        }

        @Override
        public Expr catchAt(Expr level) {
          return gear.atLevel(N, level).landings();
        }

        @Override
        public double highestLevel() {
          return FutureFishery.HIGHEST_F;
        }

        @Override
        public Expr levelAtRate(Expr H) {
          return H.over(meanF(gear.atLevel(N, Expr.of(1))));
        }

        @Override
        public FishedYear fishedAt(Expr level) {
          return fished(y, gear.atLevel(N, level), error, ssb);
        }
      };
    }

    private Expr mu(int y, Expr lastRecruits, Map<Integer, Expr> ssb) {
      return curve
          .map(each -> each.mu(requireNonNull(ssb.get(y - options.ssbLag()))))
          .orElseGet(lastRecruits::log);
    }

    /** Over the last years that have landings. */
    private Expr recentMean(String variable) {
      List<Integer> landed =
          recent.labels().stream()
              .map(y -> Integer.parseInt(y) - yearsWithoutLandings())
              .map(y -> Math.max(y, data.span().firstYear()))
              .toList();
      Expr values = fitted(variable, year.only(new TreeSet<>(landed)));
      return values.at(recent.into(year, landed)).mean(recent);
    }

    private Expr meanF(Population stock) {
      return stock.meanF(options.fbar(), options.fbarAges());
    }

    private Expr inYear(String variable, int y) {
      return fitted(Variables.name(variable, y));
    }

    private Expr fitted(String variable, Dimension... along) {
      return Expr.ofDraws(draws, variable, along);
    }
  }

  private static Map<Integer, Expr> with(Map<Integer, Expr> byYear, int year, Expr value) {
    Map<Integer, Expr> more = new HashMap<>(byYear);
    more.put(year, value);
    return more;
  }
}
