package org.broadbill.models.internal.growth;

import java.util.function.UnaryOperator;
import org.broadbill.core.model.Expr;

/** Formulas that would be 0 / 0 at a value that a parameter may pass through. */
final class Smooth {
  /** Within this of zero, seven terms of a series are good to 1e-14. */
  private static final double NEAR = 0.01;

  private Smooth() {}

  /** ((1 - weight) from^b + weight to^b)^(1 / b), which is the geometric mean at b = 0. */
  static Expr powerMean(Expr from, Expr to, Expr weight, Expr b) {
    Expr distance = to.log().minus(from.log());
    Expr step = weight.times(distance.times(expRatio(b.times(distance))));
    return from.times(step.times(logRatio(b.times(step))).exp());
  }

  /** (e^x - 1) / x. */
  static Expr expRatio(Expr x) {
    return patched(
        x,
        y -> y.exp().minus(1).over(y),
        1,
        1.0 / 2,
        1.0 / 6,
        1.0 / 24,
        1.0 / 120,
        1.0 / 720,
        1.0 / 5040);
  }

  /** ln(1 + x) / x. */
  private static Expr logRatio(Expr x) {
    return patched(
        x,
        y -> y.plus(1).log().over(y),
        1,
        -1.0 / 2,
        1.0 / 3,
        -1.0 / 4,
        1.0 / 5,
        -1.0 / 6,
        1.0 / 7);
  }

  /** Each form gets an argument that it can take, since 0 times NaN would spoil the other. */
  private static Expr patched(Expr x, UnaryOperator<Expr> formula, double... series) {
    Expr near = x.square().below(NEAR * NEAR);
    Expr small = x.times(near);
    Expr sum = Expr.of(0);
    for (int k = series.length - 1; k >= 0; k--) {
      sum = sum.times(small).plus(series[k]);
    }
    return near.times(sum).plus(Expr.of(1).minus(near).times(formula.apply(x.plus(near))));
  }
}
