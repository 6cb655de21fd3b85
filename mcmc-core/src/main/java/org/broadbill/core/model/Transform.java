package org.broadbill.core.model;

/** A smooth one-to-one map from the real coordinates that are sampled to an unknown's values. */
interface Transform {
  Expr value(Expr x);

  /** ln |d value / dx|, element by element. */
  Expr logJacobian(Expr x);

  Expr coordinate(Expr value);

  /** Onto an interval. Where that is the positive numbers, x = 0 gives {@code scale}. */
  static Transform onto(double lower, double upper, Expr scale) {
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      return lower > 0
          ? new Exponential(new Logistic(StrictMath.log(lower), StrictMath.log(upper)), 0, 1)
          : new Logistic(lower, upper);
    }
    if (Double.isFinite(lower)) {
      return new Exponential(
          new Affine(lower == 0 ? scale.log() : Expr.of(0), Expr.of(1)), lower, 1);
    }
    Transform identity = new Affine(Expr.of(0), Expr.of(1));
    return Double.isFinite(upper) ? new Exponential(identity, upper, -1) : identity;
  }

  /** bound + sign exp(inner(x)). */
  record Exponential(Transform inner, double bound, int sign) implements Transform {
    @Override
    public Expr value(Expr x) {
      return inner.value(x).exp().times(sign).plus(bound);
    }

    @Override
    public Expr logJacobian(Expr x) {
      return inner.value(x).plus(inner.logJacobian(x));
    }

    @Override
    public Expr coordinate(Expr value) {
      return inner.coordinate(value.minus(bound).times(sign).log());
    }
  }

  /** lower + (upper - lower) logistic(x). */
  record Logistic(double lower, double upper) implements Transform {
    @Override
    public Expr value(Expr x) {
      return x.logistic().times(upper - lower).plus(lower);
    }

    @Override
    public Expr logJacobian(Expr x) {
      return x.minus(x.softplus().times(2)).plus(StrictMath.log(upper - lower));
    }

    @Override
    public Expr coordinate(Expr value) {
      return value.minus(lower).over(Expr.of(upper).minus(value)).log();
    }
  }

  /** origin + scale x, for a positive scale. */
  record Affine(Expr origin, Expr scale) implements Transform {
    @Override
    public Expr value(Expr x) {
      return x.times(scale).plus(origin);
    }

    @Override
    public Expr logJacobian(Expr x) {
      return scale.log();
    }

    @Override
    public Expr coordinate(Expr value) {
      return value.minus(origin).over(scale);
    }
  }
}
