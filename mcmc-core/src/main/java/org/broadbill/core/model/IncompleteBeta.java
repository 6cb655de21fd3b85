package org.broadbill.core.model;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The regularised incomplete beta function, by the continued fraction of DLMF 8.17.22. It is
 * written in plain arithmetic, so it has derivatives of every order in all its arguments.
 */
final class IncompleteBeta {
  /** Where both shapes are unknown, their mean is taken to be at most this. */
  private static final double LARGEST_UNKNOWN = 1e6;

  private IncompleteBeta() {}

  /** I_x(a, b). It takes y = 1 - x too, whose digits x may have lost. */
  static Expr of(Expr x, Expr y, Expr a, Expr b) {
    // The fraction converges quickly below the mean. Above it, I_x(a, b) = 1 - I_y(b, a).
    Expr swap = a.plus(1).over(a.plus(b).plus(2)).below(x);
    Expr tail =
        tail(
            Univariate.choose(swap, y, x).atLeast(Double.MIN_NORMAL),
            Univariate.choose(swap, x, y),
            Univariate.choose(swap, b, a),
            Univariate.choose(swap, a, b),
            depth(x.atMost(y), a, b));
    return Univariate.choose(swap, Univariate.ONE.minus(tail), tail);
  }

  /**
   * The terms that 10 digits need grow as the cube root of the smaller shape. They are many only
   * near the mean, where that shape is the total times the distance of x from its nearer end.
   */
  private static int depth(Expr nearerEnd, Expr a, Expr b) {
    double smaller =
        Stream.of(a, b)
            .filter(shape -> shape.node.isConstant())
            .mapToDouble(shape -> Arrays.stream(shape.values()).max().orElseThrow())
            .min()
            .orElse(
                LARGEST_UNKNOWN
                    * (nearerEnd.node.isConstant()
                        ? 2 * Arrays.stream(nearerEnd.values()).max().orElseThrow()
                        : 1));
    return (int) (80 + 6 * StrictMath.cbrt(Math.max(smaller, 0)));
  }

  private static Expr tail(Expr x, Expr y, Expr a, Expr b, int depth) {
    Expr total = a.plus(b);
    Expr fraction = Univariate.ONE;
    for (int m = depth; m >= 0; m--) {
      Expr middle = a.plus(2.0 * m);
      Expr odd = a.plus(m).times(total.plus(m)).times(x).over(middle.times(middle.plus(1)));
      fraction = Univariate.ONE.minus(odd.over(fraction));
      if (m > 0) {
        Expr even = b.minus(m).times(m).times(x).over(middle.times(middle.minus(1)));
        fraction = even.over(fraction).plus(1);
      }
    }
    return a.times(x.log())
        .plus(b.times(y.log()))
        .minus(Univariate.logBeta(a, b))
        .exp()
        .over(a.times(fraction));
  }
}
