package org.broadbill.models.internal.continuous.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Projection.Noise;
import org.broadbill.core.model.Projection.Plan;
import org.broadbill.core.model.Projection.Year;
import org.broadbill.models.internal.continuous.FishingSeason;
import org.broadbill.models.internal.continuous.Surplus;
import org.broadbill.models.internal.continuous.input.ContinuousSpec;
import org.broadbill.models.internal.continuous.input.Datum;
import org.broadbill.models.internal.continuous.input.TimeGrid;
import org.broadbill.models.internal.projection.FishedYear;
import org.broadbill.models.internal.projection.PolicyBases;
import org.broadbill.models.internal.projection.ProcessErrors;
import org.broadbill.models.internal.projection.ProjectedStock;
import org.broadbill.models.internal.projection.Projector;

/**
 * The two equations run on past the last year of catches, for all draws at once. Steps up to the
 * last datum keep their fitted errors. The level of fishing is the year's mean F, about which F
 * wanders as it does in the fit.
 */
public record ContinuousProjection(Model model, ContinuousSpec spec) implements Projection {
  private static final double HIGHEST_F = 5;
  private static final int SECANT_STEPS = 8;

  @Override
  public List<String> meanings() {
    return List.of("B is at the start of the year, and H is the year's mean F.");
  }

  @Override
  public OptionalInt adviceYear() {
    return OptionalInt.of(spec.adviceYear());
  }

  @Override
  public List<String> doubts(Plan plan) {
    List<String> doubts = new ArrayList<>();
    if (plan.noise().autocorrelation() != 0) {
      doubts.add("--autocorrelation has no effect on this model, whose errors are continuous.");
    }
    int open = spec.data().lastYear() + 1;
    double taken =
        spec.data().of(Datum.Kind.CATCH).stream()
            .filter(each -> each.year() >= open)
            .mapToDouble(Datum::value)
            .sum();
    if (taken > 0
        && plan.interim().stream().limit(1).anyMatch(each -> each.kind() == Policy.Kind.CATCH)) {
      doubts.add(
          "The interim catch of %s counts as that of the whole year. See that it includes the %s that the data have."
              .formatted(open, Wording.rounded(taken)));
    }
    return doubts;
  }

  @Override
  public List<Year> run(
      Draws unknowns, List<Policy> policies, Noise noise, UniformRandomProvider random) {
    return from(unknowns).run(Plan.of(policies, noise), random);
  }

  @Override
  public Future from(Draws unknowns) {
    var dynamics = new Dynamics(unknowns);
    return (plan, random) ->
        new Projector(
                spec.data().lastYear(),
                plan,
                dynamics.lastFitted(plan.interim().size()),
                Optional.empty())
            .overDraws(unknowns, random);
  }

  /** What holds in all future years, for each draw. */
  private final class Dynamics {
    private final TimeGrid grid = spec.grid();
    private final int last = spec.data().lastYear();
    private final int known = grid.ceiling(spec.data().end());
    private final Dimension step = Dimension.range("step", 0, grid.steps() - 1);
    private final Draws draws;
    private final Surplus curve;
    private final PolicyBases bases;

    /** F in each step over the year's F. */
    private final Expr season;

    Dynamics(Draws unknowns) {
      Dimension recent = PolicyBases.recent(spec.year());
      List<String> names =
          new ArrayList<>(
              List.of(
                  "Bmsy",
                  "Fmsy",
                  "MSY",
                  "season_mean",
                  Variables.name("B", last),
                  Variables.name("B", last + 1),
                  Variables.name("F", last + 1)));
      names.addAll(Dimension.names("C", recent));
      names.addAll(Dimension.names("mean_F", recent));
      IntStream.range(grid.floor(last + 1), known)
          .forEach(point -> names.add(Variables.name("shock", grid.label(point))));
      draws = unknowns.with(model.derive(unknowns, names));
      curve = Surplus.of(spec, of("m"), of("K"), of("n"));
      bases =
          new PolicyBases(
              Expr.ofDraws(draws, "C", recent).mean(recent),
              Expr.ofDraws(draws, "mean_F", recent).mean(recent),
              of("MSY"),
              of("Fmsy"));
      season =
          spec.seasonal()
              ? FishingSeason.at(
                      step.values().times(grid.h()),
                      Expr.ofDraws(draws, "phi", FishingSeason.QUARTER))
                  .exp()
                  .over(of("season_mean"))
              : Expr.of(1);
    }

    FishedYear lastFitted(int interimYears) {
      return fished(
          of("C", last),
          of("B", last),
          of("mean_F", last),
          errors ->
              new Stock(
                  last + 1, of("B", last + 1).log(), of("F", last + 1), interimYears, errors));
    }

    private FishedYear fished(
        Expr taken, Expr B, Expr F, Function<ProcessErrors, ProjectedStock> next) {
      return new FishedYear(
          taken, B, B.over(of("Bmsy")), F.over(of("Fmsy")), F, Map.of("F", F), next);
    }

    private Expr of(String variable, Object... labels) {
      return Expr.ofDraws(draws, Variables.name(variable, labels));
    }

    /** A year with its errors drawn. */
    private final class Stock implements ProjectedStock {
      private final int year;
      private final int interimYears;
      private final Expr b;
      private final Expr statusQuo;
      private final List<Expr> shocks = new ArrayList<>();

      /** F in each step over the level, and the same without its season at next New Year. */
      private final List<Expr> shape = new ArrayList<>();

      private final Expr closing;

      /** The reported catch over the true one. */
      private final Expr reporting;

      /** A year's catch, and ln B at its end. */
      private record Outcome(Expr yield, Expr b) {}

      Stock(int year, Expr b, Expr opening, int interimYears, ProcessErrors errors) {
        this.interimYears = interimYears;
        this.year = year;
        this.b = b;
        List<Expr> walk = new ArrayList<>(List.of(Expr.of(1)));
        for (int point = grid.floor(year); point < grid.floor(year + 1); point++) {
          boolean fitted = point < known;
          shocks.add(
              fitted
                  ? of("shock", grid.label(point))
                  : errors.independent(of("sdb").times(Math.sqrt(grid.h()))));
          Expr change =
              fitted
                  ? of("log_F", grid.label(point + 1)).minus(of("log_F", grid.label(point)))
                  : errors.independent(of("sdf").times(Math.sqrt(grid.h())));
          walk.add(walk.get(walk.size() - 1).times(change.exp()));
        }
        Expr mean =
            walk.stream().limit(grid.steps()).reduce(Expr::plus).orElseThrow().times(grid.h());
        IntStream.range(0, grid.steps())
            .forEach(i -> shape.add(walk.get(i).over(mean).times(season.at(step, i))));
        closing = walk.get(grid.steps()).over(mean);
        statusQuo = opening.times(mean);
        // An interim catch is a report, whose error is weighed against that of a year's forecast.
        Expr precision =
            Expr.of(1)
                .over(of("sdc").square())
                .plus(Expr.of(1).over(of("sdb").square().plus(of("sdf").square())));
        reporting =
            year <= last + interimYears
                ? errors.independent(Expr.of(1).over(precision.sqrt())).exp()
                : Expr.of(1);
      }

      @Override
      public Expr status() {
        return b.exp().over(of("Bmsy"));
      }

      @Override
      public PolicyBases bases() {
        return bases;
      }

      @Override
      public Expr statusQuo(Expr lastRate) {
        return statusQuo;
      }

      @Override
      public Expr catchAt(Expr level) {
        return under(level).yield;
      }

      @Override
      public double highestLevel() {
        return HIGHEST_F;
      }

      /** By the secant method, which needs a third of the years that Newton's does. */
      @Override
      public Expr levelTaking(Expr wanted) {
        Expr before = Expr.of(0);
        Expr caught = Expr.of(0);
        Expr level = wanted.over(b.exp()).atMost(Expr.of(HIGHEST_F));
        for (int k = 0; k < SECANT_STEPS; k++) {
          Expr here = catchAt(level);
          Expr slope =
              here.minus(caught)
                  .times(level.minus(before))
                  .over(level.minus(before).square().plus(1e-200));
          // Once two levels are the same there is no slope, and the search stays put.
          Expr move = wanted.minus(here).over(slope.atLeast(1e-100)).times(Expr.of(0).below(slope));
          before = level;
          caught = here;
          level = level.plus(move).atLeast(0).atMost(Expr.of(HIGHEST_F));
        }
        return level;
      }

      @Override
      public FishedYear fishedAt(Expr level) {
        Outcome end = under(level);
        return fished(
            end.yield,
            b.exp(),
            level,
            errors -> new Stock(year + 1, end.b, level.times(closing), interimYears, errors));
      }

      private Outcome under(Expr level) {
        Expr sdb = of("sdb");
        Expr state = b;
        Expr yield = Expr.of(0);
        for (int i = 0; i < shape.size(); i++) {
          Expr F = level.times(shape.get(i));
          yield = yield.plus(F.times(state.exp()));
          state = curve.step(state, F, sdb, grid.h()).plus(shocks.get(i));
        }
        return new Outcome(yield.times(grid.h()).times(reporting), state);
      }
    }
  }
}
