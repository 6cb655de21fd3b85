package org.broadbill.models.internal.size;

import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.size.input.CatchType;

/**
 * What one fleet does, by sex, class and perhaps year. A survey has F = 0.
 *
 * @param s capture selectivity
 * @param y retention, which is 0 for a sex that it does not keep
 * @param xi discard mortality
 * @param offset each sex's F over that of males, without the yearly deviations
 */
public record Gear(Expr F, Expr s, Expr y, Expr xi, Expr offset) {
  /** The share of the captured animals that a record counts. */
  Expr t(CatchType type) {
    return switch (type) {
      case ALL -> Expr.of(1);
      case RETAINED -> y;
      case DISCARDED -> Expr.of(1).minus(y);
    };
  }

  /** The share of them that die: y + (1 - y) xi. */
  Expr killed() {
    return y.plus(t(CatchType.DISCARDED).times(xi));
  }

  /** Vulnerability, nu = s (y + (1 - y) xi). */
  Expr nu() {
    return s.times(killed());
  }

  /** With this F for males. */
  Gear fishing(Expr males) {
    return new Gear(males.times(offset), s, y, xi, offset);
  }

  Gear in(Dimension year, int i) {
    return new Gear(F.at(year, i), s.at(year, i), y.at(year, i), xi.at(year, i), offset);
  }
}
