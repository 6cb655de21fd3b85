package org.broadbill.core.model;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.compiler.Coordinates;

/** A distribution of whole vectors or matrices, independent along any further dimensions. */
abstract class Multivariate implements Distribution {
  /** The dimensions that it joins. */
  final Axes event;

  Multivariate(Dimension... event) {
    this.event = Axes.of(event);
  }

  /** For each argument, the dimensions that it has within one event. */
  abstract List<Axes> argumentAxes();

  /** One event, from each argument's elements in the order of those dimensions. */
  abstract double[] drawEvent(double[][] arguments, UniformRandomProvider random);

  /** How it is reached from real numbers, if it is continuous. */
  Embedding embedding() {
    throw Unknowns.notContinuous();
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    throw new UnsupportedOperationException("its elements are drawn together. Use sample.");
  }

  /** The dimensions of the arguments along which events are independent. */
  Axes batch() {
    return argumentAxes().stream().reduce(Axes.common(arguments()), Axes::without);
  }

  Coordinates coordinates(List<String> names, Axes axes) {
    return embedding().coordinates(names, axes);
  }

  /** Any distribution's terms for an array, along the array's dimensions that it does not join. */
  static Expr terms(Distribution distribution, Expr x) {
    Axes joined = distribution instanceof Multivariate joint ? joint.event : Axes.NONE;
    if (x.axes.union(joined).dimensions().size() > x.dimensions().size()) {
      throw new IllegalArgumentException(
          "this distribution needs an array along " + joined.dimensions());
    }
    Axes each = x.axes.without(joined);
    return new Expr(each.spread(distribution.logDensity(x)), each);
  }

  /** 0 where a known total is the one wanted, to within rounding, and else minus infinity. */
  static Expr totalling(Expr x, Dimension categories, Expr total) {
    return x.node.isConstant()
        ? Univariate.wall(x.sum(categories), total.times(1 - 1e-6), total.times(1 + 1e-6))
        : Univariate.ZERO;
  }
}
