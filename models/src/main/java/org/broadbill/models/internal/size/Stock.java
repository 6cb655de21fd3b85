package org.broadbill.models.internal.size;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;

/** The sexes together. Lists have one entry a sex, and recruits are split evenly between them. */
record Stock(List<SexBiology> animals, Expr recruitSizes) {
  private static final double HIGHEST_F = 64;
  private static final int HALVINGS = 26;

  /** An F, and 1 if it exists or 0 if no F reaches the target. */
  record Root(Expr F, Expr exists) {}

  <T> List<T> each(IntFunction<T> bySex) {
    return IntStream.range(0, animals.size()).mapToObj(bySex).toList();
  }

  Expr sum(IntFunction<Expr> bySex) {
    return each(bySex).stream().reduce(Expr::plus).orElseThrow();
  }

  /** Each sex's recruits by class. */
  Expr recruits(Expr R) {
    return recruitSizes.times(R.over(animals.size()));
  }

  /** The equilibrium numbers for one recruit a year. */
  List<Expr> perRecruit(List<Mortality> deaths) {
    return each(h -> animals.get(h).equilibrium(deaths.get(h).survival(), recruits(Expr.of(1))));
  }

  List<Expr> next(List<Expr> n, List<Mortality> deaths, Expr R) {
    return each(h -> animals.get(h).next(n.get(h), deaths.get(h).survival(), recruits(R)));
  }

  Expr spawners(List<Expr> n) {
    return sum(
        h ->
            animals.get(h).share() == 0
                ? Expr.of(0)
                : animals.get(h).matureBiomass(n.get(h)).times(animals.get(h).share()));
  }

  /** Spawning biomass per recruit. */
  Expr phi(List<Mortality> deaths) {
    return spawners(perRecruit(deaths));
  }

  Expr unfishedPhi(List<Mortality> deaths) {
    return phi(each(h -> new Mortality(deaths.get(h).M(), List.of())));
  }

  /** The weight of some share of what a fleet captures. */
  Expr taken(List<Expr> n, List<Mortality> deaths, int fleet, Function<Gear, Expr> share) {
    return sum(
        h ->
            SexBiology.weigh(
                deaths
                    .get(h)
                    .captured(n.get(h), fleet)
                    .times(share.apply(deaths.get(h).gears().get(fleet))),
                animals.get(h).weight()));
  }

  /** The weight that all fleets kill. */
  Expr killed(List<Expr> n, List<Mortality> deaths) {
    return IntStream.range(0, deaths.get(0).gears().size())
        .mapToObj(k -> taken(n, deaths, k, Gear::killed))
        .reduce(Expr::plus)
        .orElseThrow();
  }

  /**
   * The f at which SPR falls to a target. SPR never rises with f, so halving finds it; a last
   * secant step carries the derivative.
   */
  Root reaching(double spr, Function<Expr, List<Mortality>> allocation) {
    Expr f = Expr.of(0);
    Expr target = unfishedPhi(allocation.apply(f)).times(spr);
    UnaryOperator<Expr> excess = at -> phi(allocation.apply(at)).minus(target);
    Expr exists =
        Expr.of(0).below(excess.apply(f)).times(excess.apply(Expr.of(HIGHEST_F)).below(0));
    double step = HIGHEST_F;
    for (int k = 0; k < HALVINGS; k++) {
      step /= 2;
      f = f.plus(Expr.of(0).below(excess.apply(f.plus(step))).times(step));
    }
    Expr left = excess.apply(f);
    return new Root(
        f.plus(left.over(left.minus(excess.apply(f.plus(step)))).times(step)).over(exists), exists);
  }
}
