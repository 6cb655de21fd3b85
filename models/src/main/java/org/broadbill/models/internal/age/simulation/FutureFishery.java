package org.broadbill.models.internal.age.simulation;

import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.age.Population;
import org.broadbill.models.internal.age.input.Biology;

/**
 * The biology and selectivity of future years, by age and draw.
 *
 * @param selectivity F at age when the most fished age has F = 1
 */
record FutureFishery(Dimension age, Biology biology, Expr selectivity) {
  static final double HIGHEST_F = 5;

  private static final int HALVINGS = 40;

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
    Expr level = Expr.of(0);
    Expr wanted = perRecruit(level).SSB().times(share);
    for (int k = 1; k <= HALVINGS; k++) {
      double step = Math.scalb(HIGHEST_F, -k);
      level = level.plus(wanted.below(perRecruit(level.plus(step)).SSB()).times(step));
    }
    return atLevel(perRecruit(level).N().times(recruits), level);
  }

  /** N[a] = exp(-the sum of Z at younger ages), and for the plus group that over 1 - exp(-Z). */
  private Population perRecruit(Expr level) {
    Expr F = selectivity.times(level);
    Expr Z = F.plus(biology.M());
    Expr N = Z.shift(age, Expr.of(0)).runningSums(age).negate().exp();
    Expr dying = Expr.of(1).minus(Z.at(age, age.last()).negate().exp());
    return stock(Expr.join(age, N.on(age.butLast()), N.at(age, age.last()).over(dying)), F);
  }
}
