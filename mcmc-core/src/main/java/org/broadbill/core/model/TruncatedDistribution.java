package org.broadbill.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution cut to an interval, and scaled back to a total probability of 1. */
final class TruncatedDistribution extends Univariate {
  private final Univariate whole;
  private final Expr lower;
  private final Expr upper;

  TruncatedDistribution(Univariate whole, Expr lower, Expr upper) {
    this.whole = whole;
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  public Expr logDensity(Expr x) {
    return whole.logDensity(x).minus(logMass()).plus(wall(x, lower, upper));
  }

  @Override
  public Domain domain() {
    return whole.domain();
  }

  @Override
  public List<Expr> arguments() {
    return Stream.concat(whole.arguments().stream(), Stream.of(lower, upper)).toList();
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    int bounds = arguments.length - 2;
    if (Arrays.stream(arguments).anyMatch(Double::isNaN)) {
      return Double.NaN;
    }
    double from = arguments[bounds] - (isDiscrete() ? 1 : 0);
    var cut = new BoundedShape(shape(arguments), from, arguments[bounds + 1]);
    return Math.max(arguments[bounds], cut.quantile(random.nextDouble()));
  }

  @Override
  public Expr logProbability(Expr from, Expr to) {
    return whole.logProbability(higher(lower, from), lesser(upper, to)).minus(logMass());
  }

  @Override
  Univariate map(UnaryOperator<Expr> change) {
    return new TruncatedDistribution(whole.map(change), change.apply(lower), change.apply(upper));
  }

  @Override
  Expr below(Expr x) {
    return logProbability(lower, x).exp();
  }

  @Override
  Expr above(Expr x) {
    return logProbability(isDiscrete() ? x.plus(1) : x, upper).exp();
  }

  @Override
  Expr typical() {
    return whole.typical();
  }

  @Override
  Shape shape(double[] arguments) {
    return whole.shape(Arrays.copyOf(arguments, arguments.length - 2));
  }

  @Override
  Expr lowest() {
    return higher(lower, whole.lowest());
  }

  @Override
  Expr highest() {
    return lesser(upper, whole.highest());
  }

  @Override
  boolean isDiscrete() {
    return whole.isDiscrete();
  }

  /** Cutting twice is cutting once, by the inner bounds. */
  @Override
  public Distribution truncated(Expr from, Expr to) {
    return new TruncatedDistribution(whole, higher(lower, from), lesser(upper, to));
  }

  private Expr logMass() {
    return whole.logProbability(lower, upper);
  }

  /** The higher of two bounds. An infinite one stays out of the graph, and its derivatives. */
  private static Expr higher(Expr a, Expr b) {
    return isEndless(a) ? b : isEndless(b) ? a : a.atLeast(b);
  }

  private static Expr lesser(Expr a, Expr b) {
    return isEndless(a) ? b : isEndless(b) ? a : a.atMost(b);
  }

  private static boolean isEndless(Expr bound) {
    return bound.node.isConstant() && Arrays.stream(bound.values()).allMatch(Double::isInfinite);
  }
}
