package org.broadbill.core.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** Density 1, or 1 / x. Its "probabilities" are lengths, which two bounds then normalise. */
final class Flat extends Univariate {
  private final boolean onLog;

  Flat(boolean onLog) {
    this.onLog = onLog;
  }

  @Override
  public Expr logDensity(Expr x) {
    return onLog ? x.log().negate() : ZERO;
  }

  @Override
  public Domain domain() {
    return onLog ? Domain.POSITIVE : Domain.REAL;
  }

  @Override
  public List<Expr> arguments() {
    return List.of();
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    throw new IllegalStateException("a flat distribution needs two bounds to be drawn from");
  }

  @Override
  public Expr logProbability(Expr from, Expr to) {
    return below(to).minus(below(from)).log();
  }

  @Override
  Univariate map(UnaryOperator<Expr> change) {
    return new Flat(onLog);
  }

  @Override
  Expr below(Expr x) {
    return onLog ? x.log() : x;
  }

  @Override
  Expr above(Expr x) {
    return below(x).negate();
  }

  @Override
  Expr typical() {
    return lowest().atLeast(0);
  }

  @Override
  Shape shape(double[] arguments) {
    return onLog ? Shape.flatOnLog() : Shape.flat();
  }
}
