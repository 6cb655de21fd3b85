package org.broadbill.core.model;

import java.util.Optional;
import java.util.function.UnaryOperator;

/** A distribution of independent elements that knows its tails, and so can be cut. */
abstract class Univariate implements Distribution {
  static final Expr ZERO = Expr.of(0);
  static final Expr ONE = Expr.of(1);
  static final Expr INFINITY = Expr.of(Double.POSITIVE_INFINITY);

  /** Empty for a multivariate or censored distribution, and for a plug-in's own. */
  static Optional<Univariate> of(Distribution distribution) {
    return distribution instanceof Univariate known ? Optional.of(known) : Optional.empty();
  }

  static Univariate required(Distribution distribution) {
    return of(distribution)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "only a built-in distribution of single values can be truncated or censored"));
  }

  /** With each argument changed alike. */
  abstract Univariate map(UnaryOperator<Expr> change);

  /** P(X <= x). */
  abstract Expr below(Expr x);

  /** P(X > x), which keeps its digits where that is small. */
  abstract Expr above(Expr x);

  /** A value to start from. */
  abstract Expr typical();

  /** Its probabilities as numbers, at one element's values of the arguments. */
  abstract Shape shape(double[] arguments);

  Expr lowest() {
    return Expr.of(domain().lower());
  }

  Expr highest() {
    return INFINITY;
  }

  boolean isDiscrete() {
    return false;
  }

  Expr logBelow(Expr x) {
    return below(x).log();
  }

  Expr logAbove(Expr x) {
    return above(x).log();
  }

  /** ln P(from < X <= to), from the tail in which the two probabilities are small. */
  Expr logBetween(Expr from, Expr to) {
    Expr high = above(from).below(0.5);
    return choose(high, above(from).minus(above(to)), below(to).minus(below(from))).log();
  }

  /** A known bound at the end of the support cuts nothing, and is left out of the arithmetic. */
  @Override
  public Expr logProbability(Expr lower, Expr upper) {
    var cases = new Cases(arguments(), lower, upper);
    boolean[] openBelow = cases.knownAtMost(lower, lowest());
    boolean[] openAbove = cases.knownAtMost(highest(), upper);
    Expr from = isDiscrete() ? lower.minus(1) : lower;
    return cases
        .where(i -> openBelow[i] && openAbove[i], pick -> ZERO)
        .where(i -> openBelow[i], pick -> map(pick).logBelow(pick.apply(upper)))
        .where(i -> openAbove[i], pick -> map(pick).logAbove(pick.apply(from)))
        .otherwise(pick -> map(pick).logBetween(pick.apply(from), pick.apply(upper)));
  }

  @Override
  public Distribution truncated(Expr lower, Expr upper) {
    return new TruncatedDistribution(this, lower, upper);
  }

  /** One of two finite values, by an indicator. */
  static Expr choose(Expr indicator, Expr ifOne, Expr ifZero) {
    return indicator.times(ifOne).plus(ONE.minus(indicator).times(ifZero));
  }

  /** x ln y, which is 0 where x is, even if y is too. */
  static Expr timesLog(Expr x, Expr y) {
    return x.times(y.plus(x.below(Double.MIN_VALUE)).log());
  }

  /** ln B(a, b). */
  static Expr logBeta(Expr a, Expr b) {
    return a.logGamma().plus(b.logGamma()).minus(a.plus(b).logGamma());
  }

  /** 0 between two bounds, with both, and minus infinity outside. */
  static Expr wall(Expr x, Expr lower, Expr upper) {
    return x.below(lower).plus(upper.below(x)).below(1).log();
  }
}
