package org.broadbill.core.model;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;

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

  /** Refuses data that no value of the unknowns could explain. */
  void requirePossible(List<String> names, Expr data) {
    var cases = new Cases(List.of(data), lowest(), highest());
    double[] lower = cases.known(lowest(), Double.NEGATIVE_INFINITY);
    double[] upper = cases.known(highest(), Double.POSITIVE_INFINITY);
    double[] x = data.values();
    for (int i = 0; i < x.length; i++) {
      if (x[i] < lower[i] || x[i] > upper[i] || (isDiscrete() && x[i] % 1 > 0)) {
        throw InputException.atKey(
            "data",
            "%s is %s, but its distribution has only %s %s. Correct the value, or choose another distribution."
                .formatted(
                    names.get(i),
                    Wording.exact(x[i]),
                    isDiscrete() ? "whole numbers" : "values",
                    range(lower[i], upper[i])));
      }
    }
  }

  private static String range(double lower, double upper) {
    if (Double.isInfinite(upper)) {
      return "of " + Wording.exact(lower) + " or more";
    }
    return (Double.isInfinite(lower) ? "up" : "from " + Wording.exact(lower))
        + " to "
        + Wording.exact(upper);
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
