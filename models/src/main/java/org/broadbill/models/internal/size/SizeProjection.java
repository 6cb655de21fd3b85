package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.models.internal.projection.Newton;

/**
 * Runs the stock on under the reference year's M, selectivity and retention. A policy sets the
 * directed F.
 */
record SizeProjection(SizeModel fit) implements Projection {
  private static final double HIGHEST_F = 10;

  /**
   * The stock from the last year on. No data inform that year's recruits, so they are drawn like
   * later ones.
   */
  static final class Path {
    private final History history;
    private final List<Expr> spawners = new ArrayList<>();
    private List<Expr> numbers;
    private List<Mortality> deaths;
    private Expr recruits;

    Path(History history, ReferencePoints points) {
      this.history = history;
      IntStream.range(0, history.spawners.size())
          .forEach(t -> spawners.add(history.spawners.at(t)));
      numbers = history.lastNumbers();
      deaths = points.lastYear();
      recruits = history.recruits.at(spawners.size() - 2);
    }

    /** The numbers after the last year, with the expected recruits. */
    List<Expr> first() {
      advance(Expr.of(0));
      return numbers;
    }

    private void advance(Expr logError) {
      recruits = history.expectedRecruits(spawners, recruits).times(logError.exp());
      numbers = history.stock.next(numbers, deaths, recruits);
      spawners.add(history.stock.spawners(numbers));
    }

    private Expr biomass() {
      return spawners.get(spawners.size() - 1);
    }
  }

  @Override
  public List<String> meanings() {
    ReferenceOptions reference = requireNonNull(fit.options().reference());
    return List.of(
        "B is spawning biomass, H is the F of "
            + reference.directed()
            + ", and catch is what it lands. Bmsy and Hmsy stand for B_SPR and F_SPR, and MSY for the landings there.",
        fit.points().describe()
            + (fit.points().isLastYearFished()
                ? ""
                : " "
                    + fit.data().lastYear()
                    + " has no catch yet, and is fished as "
                    + reference.year()
                    + " was."));
  }

  @Override
  public List<Year> run(
      Draws unknowns, List<Policy> policies, Noise noise, UniformRandomProvider random) {
    List<Expr> parts =
        fit.model()
            .evaluate(unknowns, policies.size(), normals -> path(policies, noise, normals), random);
    return IntStream.rangeClosed(0, policies.size())
        .mapToObj(
            t ->
                new Year(
                    fit.data().lastYear() + t,
                    parts.get(5 * t),
                    parts.get(5 * t + 1),
                    parts.get(5 * t + 2),
                    parts.get(5 * t + 3),
                    parts.get(5 * t + 4)))
        .toList();
  }

  /** The five parts of each year, end to end. */
  private Expr path(List<Policy> policies, Noise noise, Expr normals) {
    ReferencePoints points = fit.points();
    Path path = new Path(fit.history(), points);
    Expr sd = fit.history().sdRecruitment;
    Expr landed = points.landed(path.numbers, path.deaths);
    List<Expr> years = new ArrayList<>(List.of(year(path, landed, landed)));
    Expr error = normals.at(0);
    for (int t = 0; t < policies.size(); t++) {
      double rho = noise.autocorrelation();
      error = t == 0 ? error : error.times(rho).plus(normals.at(t).times(Math.sqrt(1 - rho * rho)));
      path.advance(noise.present() ? error.times(sd).minus(sd.square().over(2)) : Expr.of(0));

      Policy policy = policies.get(t);
      boolean rate = policy.kind() == Policy.Kind.RATE;
      Expr basis =
          switch (policy.basis()) {
            case ABSOLUTE -> Expr.of(1);
            case MSY -> rate ? points.chosen.root().F() : points.chosen.yield();
            case RECENT -> lately(rate);
          };
      Expr asked =
          basis.times(policy.value()).times(policy.ramp(path.biomass().over(points.chosen.B())));
      path.deaths =
          points.at(
              rate
                  ? asked
                  : Newton.climb(f -> points.landed(path.numbers, points.at(f)), asked, HIGHEST_F));
      Expr taken = points.landed(path.numbers, path.deaths);
      years.add(rate ? year(path, taken, taken) : year(path, asked, Newton.met(asked, taken)));
    }
    return Expr.concat(years.toArray(Expr[]::new));
  }

  private Expr year(Path path, Expr wanted, Expr taken) {
    ReferencePoints.Target target = fit.points().chosen;
    return Expr.concat(
        wanted,
        taken,
        path.biomass(),
        path.biomass().over(target.B()),
        fit.points().directedF(path.deaths).over(target.root().F().times(target.root().exists())));
  }

  /** The mean F or landings of the last years that could have a catch. */
  private Expr lately(boolean rate) {
    int end = fit.data().years() - (fit.points().isLastYearFished() ? 0 : 1);
    History history = fit.history();
    return (rate
            ? fit.points().directedF(history.deaths)
            : fit.points().landed(history.numbers, history.deaths))
        .slice(end - Policy.RECENT_YEARS, end)
        .sum()
        .over(Policy.RECENT_YEARS);
  }
}
