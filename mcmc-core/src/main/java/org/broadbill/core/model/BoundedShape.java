package org.broadbill.core.model;

import org.broadbill.core.InputException;
import org.broadbill.core.Wording;

/** A shape cut to an interval and scaled back to a total probability of 1, where it has one. */
final class BoundedShape {
  private final Shape shape;
  private final double lower;
  private final double upper;

  /** The tail in which the interval's probabilities are small, and so accurate. */
  private final Shape.Tail tail;

  private final double atLower;
  private final double atUpper;

  BoundedShape(Shape shape, double from, double to) {
    this.shape = shape;
    this.lower = Math.max(from, shape.lower());
    this.upper = Math.min(to, shape.upper());
    if (!(lower < upper)) {
      throw new InputException(
          "no values are left between "
              + Wording.exact(lower)
              + " and "
              + Wording.exact(upper)
              + ". Give a lower bound below the upper one, within the values that are possible.");
    }
    this.tail =
        shape.fromBelow().probability().applyAsDouble(lower) > 0.5
            ? shape.fromAbove()
            : shape.fromBelow();
    this.atLower = tail.probability().applyAsDouble(lower);
    this.atUpper = tail.probability().applyAsDouble(upper);
    // A subnormal mass has too few digits to scale by.
    if (!(mass() >= Double.MIN_NORMAL)) {
      throw new InputException(
          "the distribution has no probability between "
              + Wording.exact(lower)
              + " and "
              + Wording.exact(upper)
              + ". Move the bounds or the distribution, and check that they are in the same unit.");
    }
  }

  double lower() {
    return lower;
  }

  double upper() {
    return upper;
  }

  boolean isProper() {
    return Double.isFinite(mass());
  }

  /** The log density within the bounds. */
  Expr logDensity(Expr x) {
    return shape.distribution().get().logDensity(x).minus(isProper() ? StrictMath.log(mass()) : 0);
  }

  /** The same as expressions. */
  Univariate distribution() {
    return new TruncatedDistribution(shape.distribution().get(), Expr.of(lower), Expr.of(upper));
  }

  double quantile(double p) {
    if (!isProper()) {
      return Double.NaN;
    }
    double value = tail.value().applyAsDouble(atLower + p * (atUpper - atLower));
    return Math.min(Math.max(value, lower), upper);
  }

  double probabilityBelow(double value) {
    double p = tail.probability().applyAsDouble(Math.min(Math.max(value, lower), upper));
    return isProper() ? Math.min(1, Math.abs(p - atLower) / mass()) : Double.NaN;
  }

  /** A value to start from; NaN if nothing favours one. */
  double typical() {
    return lower < shape.typical() && shape.typical() < upper ? shape.typical() : quantile(0.5);
  }

  double mean() {
    if (!isProper() || (lower == shape.lower() && upper == shape.upper())) {
      return shape.mean();
    }
    if (!Double.isFinite(shape.mean()) && Double.isInfinite(upper - lower)) {
      return Double.isInfinite(upper) ? upper : lower;
    }
    // The integral of the quantile function, by the tanh-sinh rule, which copes with endless tails.
    double step = 1.0 / 32;
    double total = 0;
    for (int i = -176; i <= 176; i++) {
      double p = 1 / (1 + StrictMath.exp(Math.PI * StrictMath.sinh(Math.abs(i) * step)));
      double value = i < 0 ? quantile(p) : quantileFromAbove(p);
      total += Double.isFinite(value) ? value * p * (1 - p) * StrictMath.cosh(i * step) : 0;
    }
    double mean = total * Math.PI * step;
    // What is left of a symmetric prior's mean is rounding.
    return Math.abs(mean) < 1e-14 * (quantile(0.75) - quantile(0.25)) ? 0 : mean;
  }

  /** A heavy tail holds a part of the mean where 1 - p would round to 1. */
  private double quantileFromAbove(double p) {
    return Double.isInfinite(upper)
        ? shape.fromAbove().value().applyAsDouble(p * mass())
        : quantile(1 - p);
  }

  private double mass() {
    return Math.abs(atUpper - atLower);
  }
}
