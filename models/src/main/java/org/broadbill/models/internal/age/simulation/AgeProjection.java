package org.broadbill.models.internal.age.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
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
import org.broadbill.models.internal.age.input.Biology;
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
  @Override
  public List<String> meanings() {
    return Stream.of(
            yearsWithoutLandings() > 0
                ? data.span().lastYear()
                    + " has no landings yet: its F is the model's forecast from the year before."
                : "",
            options.recruitment() == RecruitmentForm.RANDOM_WALK
                ? "Future recruits walk on from the last year's, so the stock need not settle at Bmsy."
                : "",
            options.fbar() == MeanF.WEIGHTED
                ? "A constant H holds the weighted mean, so F at each age moves with the age structure. To hold F itself, as ICES does, fit with options.fbar: plain."
                : "",
            "B is SSB, and H is the %s. Hmsy stands for the F that leaves %s of unfished spawners per recruit; Bmsy and MSY are the SSB and yield at that F, with the mean recruitment of all years. Catches are true landings, which need not be the reported ones."
                .formatted(
                    options.fbar().meaning(options.fbarAges()),
                    Wording.percent(options.sprTarget())))
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  @Override
  public List<Year> run(
      Draws unknowns, List<Policy> policies, Noise noise, UniformRandomProvider random) {
    List<String> needed =
        model.variables().stream()
            .filter(name -> !Variables.base(name).equals("selectivity"))
            .toList();
    FishedYear last = new Dynamics(model.derive(unknowns, needed)).lastFitted();
    return new Projector(data.span().lastYear(), policies, noise).overDraws(last, unknowns, random);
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

    /** The stock at the target SPR, with the mean recruitment. */
    private final Population target;

    Dynamics(Draws draws) {
      this.draws = draws;
      curve = RecruitmentCurve.of(options, this::fitted);
      Expr F = fishing().mean(recent);
      Biology biology =
          data.biology().map(each -> each.mean(recent).along(age, Dimension.ofDraws(draws)));
      fishery = new FutureFishery(age, biology, F.over(F.max(age)));
      target = fishery.equilibrium(options.sprTarget(), fitted("recruits", year).mean(year));
    }

    FishedYear lastFitted() {
      int y = data.span().lastYear();
      var stock =
          new Population(age, data.biology(), fitted("N", recent, age), fishing()).at(year, y);
      Map<Integer, Expr> ssb = new HashMap<>();
      data.span().years().forEach(each -> ssb.put(each, inYear("SSB", each)));
      Expr error = stock.recruits().log().minus(mu(y, inYear("recruits", y - 1), ssb));
      return fished(y, stock, error, ssb);
    }

    /** A year whose F is set, with its error of ln recruits and the SSB of the years before. */
    private FishedYear fished(int y, Population stock, Expr error, Map<Integer, Expr> ssb) {
      Expr B = stock.SSB();
      Expr pressure = meanF(stock).over(meanF(fishery.stock(stock.N(), target.F())));
      return new FishedYear(
          stock.landings(),
          B,
          B.over(target.SSB()),
          pressure,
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
      Expr recruits = mu(y, last.recruits(), with(ssb, y, parents)).plus(error).exp();
      Expr N = Expr.join(age, recruits, older);

      return new ProjectedStock() {
        @Override
        public Expr status() {
          return fishery.stock(N, last.F()).SSB().over(target.SSB());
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
          return fishery.atLevel(N, level).landings();
        }

        @Override
        public double highestLevel() {
          return FutureFishery.HIGHEST_F;
        }

        @Override
        public Expr levelAtRate(Expr H) {
          return H.over(meanF(fishery.atLevel(N, Expr.of(1))));
        }

        @Override
        public FishedYear fishedAt(Expr level) {
          return fished(y, fishery.atLevel(N, level), error, ssb);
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

    private Expr fishing() {
      return fitted("F", recent, options.fStates().group()).at(options.fStates().key());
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
