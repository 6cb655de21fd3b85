package org.broadbill.models.internal.age.simulation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.age.Population;
import org.broadbill.models.internal.age.RecruitmentCurve;
import org.broadbill.models.internal.age.input.ResolvedAgeOptions;
import org.broadbill.models.internal.input.Prose;

/**
 * The rates of fishing that mark a steady stock, each as the mean F that the fit reports.
 *
 * @param curve empty if recruits do not depend on SSB, which makes Fmsy the same as Fmax
 */
record Equilibria(
    FutureFishery fishery, Optional<RecruitmentCurve> curve, ResolvedAgeOptions options) {
  private static final int HALVINGS = 18;
  private static final double NUDGE = 1e-4;

  /** The steady recruits lie within so many powers of e of the mean ones. */
  private static final double LOG_REACH = 12;

  /** A rate is NaN in a draw whose curve has no such point below the highest F. */
  Map<String, double[]> byName(Expr meanRecruits) {
    UnaryOperator<Expr> perRecruit = level -> fishery.perRecruit(level).landings();
    UnaryOperator<Expr> yield =
        level -> {
          Population one = fishery.perRecruit(level);
          return one.landings().times(recruits(one.SSB(), meanRecruits));
        };
    Expr atMsy = lastAbove(yield, Expr.of(0));
    Map<String, Expr> points = new LinkedHashMap<>();
    points.put("Fmsy", meanF(atMsy));
    Expr spawners = fishery.perRecruit(atMsy).SSB();
    points.put("SSBmsy", spawners.times(recruits(spawners, meanRecruits)).times(exists(atMsy)));
    points.put("MSY", yield.apply(atMsy).times(exists(atMsy)));
    points.put("F0.1", meanF(lastAbove(perRecruit, perRecruit.apply(Expr.of(NUDGE)).times(0.1))));
    DoubleStream.of(0.4, options.sprTarget())
        .distinct()
        .forEach(
            share ->
                points.put(
                    "F" + Prose.number(100 * share) + "%",
                    meanF(fishery.levelLeaving(share, HALVINGS))));
    Map<String, double[]> values = new LinkedHashMap<>();
    points.forEach((name, each) -> values.put(name, each.values()));
    return values;
  }

  /** The level up to which a nudge still adds more than this to a function. */
  private static Expr lastAbove(UnaryOperator<Expr> y, Expr rise) {
    return FutureFishery.lastWhere(
        level -> rise.below(y.apply(level.plus(NUDGE)).minus(y.apply(level))),
        FutureFishery.HIGHEST_F,
        HALVINGS);
  }

  /** The R for which R = exp(mu(R x the spawners of one recruit)), or 0 if the stock crashes. */
  private Expr recruits(Expr spawners, Expr mean) {
    if (curve.isEmpty()) {
      return mean;
    }
    Expr lowest = mean.log().minus(LOG_REACH);
    UnaryOperator<Expr> grows =
        x -> lowest.plus(x).below(curve.get().mu(lowest.plus(x).exp().times(spawners)));
    return lowest
        .plus(FutureFishery.lastWhere(grows, 2 * LOG_REACH, 2 * HALVINGS))
        .exp()
        .times(grows.apply(Expr.of(0)));
  }

  private Expr meanF(Expr level) {
    return fishery.perRecruit(level).meanF(options.fbar(), options.fbarAges()).times(exists(level));
  }

  /** 1, or else NaN. */
  private static Expr exists(Expr level) {
    return level.below(0.999 * FutureFishery.HIGHEST_F).minus(0.5).times(2).sqrt();
  }
}
