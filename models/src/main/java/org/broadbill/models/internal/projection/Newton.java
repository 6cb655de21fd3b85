package org.broadbill.models.internal.projection;

import java.util.function.UnaryOperator;
import org.broadbill.core.model.Expr;

/** Finds the level of fishing that takes a catch. */
public final class Newton {
  private static final int STEPS = 12;
  private static final double NUDGE = 1e-6;

  private Newton() {}

  /**
   * Yield is concave in the level, so Newton's method climbs to it from 0. It stops at the highest.
   */
  public static Expr climb(UnaryOperator<Expr> yield, Expr wanted, double highest) {
    Expr level = Expr.of(0);
    for (int step = 0; step < STEPS; step++) {
      Expr here = yield.apply(level);
      level =
          level
              .plus(wanted.minus(here).over(yield.apply(level.plus(NUDGE)).minus(here).over(NUDGE)))
              .atLeast(0)
              .atMost(Expr.of(highest));
    }
    return level;
  }

  /** What was taken, counting a catch that is within rounding as taken in full. */
  public static Expr met(Expr wanted, Expr taken) {
    Expr met = wanted.times(1 - 1e-6).below(taken);
    return wanted.times(met).plus(taken.times(Expr.of(1).minus(met)));
  }
}
