package org.broadbill.models.internal.projection;

import java.util.function.UnaryOperator;
import org.broadbill.core.model.Expr;

/** Finds the level of fishing that takes a catch. */
final class Newton {
  private static final int STEPS = 12;
  private static final double NUDGE = 1e-6;

  private Newton() {}

  /**
   * Yield is concave in the level, so Newton's method climbs to it from 0. It stops at the highest.
   */
  static Expr climb(UnaryOperator<Expr> yield, Expr wanted, double highest) {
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
}
