package org.broadbill.models.internal.age.simulation;

import java.util.function.UnaryOperator;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.age.Population;
import org.broadbill.models.internal.age.input.AgeData;
import org.broadbill.models.internal.age.input.Biology;
import org.broadbill.models.internal.age.input.ResolvedAgeOptions;
import org.broadbill.models.internal.projection.PolicyBases;

/**
 * The biology and selectivity of future years, by age and draw.
 *
 * @param selectivity F at age when the most fished age has F = 1
 */
record FutureFishery(Dimension age, Biology biology, Expr selectivity) {
  static final double HIGHEST_F = 5;

  private static final int HALVINGS = 40;

  /** The means of the last three years. */
  static FutureFishery of(AgeData data, ResolvedAgeOptions options, Draws draws) {
    Dimension age = data.span().age();
    Dimension recent = PolicyBases.recent(data.span().year());
    Expr F = recentF(data, options, draws).mean(recent);
    Biology biology =
        data.biology().map(each -> each.mean(recent).along(age, Dimension.ofDraws(draws)));
    return new FutureFishery(age, biology, F.over(F.max(age)));
  }

  static Expr recentF(AgeData data, ResolvedAgeOptions options, Draws draws) {
    return Expr.ofDraws(
            draws, "F", PolicyBases.recent(data.span().year()), options.fStates().group())
        .at(options.fStates().key());
  }

  Population stock(Expr N, Expr F) {
    return new Population(age, biology, N, F);
  }

  /** Fished so that the most fished age has F at this level. */
  Population atLevel(Expr N, Expr level) {
    return stock(N, selectivity.times(level));
  }

  /**
   * The steady stock of so many recruits a year, at the F that leaves a share of the unfished
   * spawners per recruit. That F is found by halving, and is the highest if none leaves so few.
   */
  Population equilibrium(double share, Expr recruits) {
    Expr level = levelLeaving(share, HALVINGS);
    return atLevel(perRecruit(level).N().times(recruits), level);
  }

  Expr levelLeaving(double share, int halvings) {
    Expr wanted = perRecruit(Expr.of(0)).SSB().times(share);
    return lastWhere(level -> wanted.below(perRecruit(level).SSB()), HIGHEST_F, halvings);
  }

  /** By halving, the point between 0 and an end at which an indicator turns from 1 to 0. */
  static Expr lastWhere(UnaryOperator<Expr> holds, double end, int halvings) {
    Expr x = Expr.of(0);
    for (int k = 1; k <= halvings; k++) {
      double step = Math.scalb(end, -k);
      x = x.plus(holds.apply(x.plus(step)).times(step));
    }
    return x;
  }

  /** N[a] = exp(-the sum of Z at younger ages), and for the plus group that over 1 - exp(-Z). */
  Population perRecruit(Expr level) {
    Expr F = selectivity.times(level);
    Expr Z = F.plus(biology.M());
    Expr N = Z.shift(age, Expr.of(0)).runningSums(age).negate().exp();
    Expr dying = Expr.of(1).minus(Z.at(age, age.last()).negate().exp());
    return stock(Expr.join(age, N.on(age.butLast()), N.at(age, age.last()).over(dying)), F);
  }
}
