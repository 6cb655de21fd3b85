package org.broadbill.core.model;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** The distribution of a positive quantity whose logarithm is normal. */
public final class LogNormal extends Univariate {
  final Normal log;

  private LogNormal(Normal log) {
    this.log = log;
  }

  /** From the median, and the SD of the logarithm. */
  public static LogNormal of(Expr median, Expr logSd) {
    return new LogNormal(Normal.of(median.log(), logSd));
  }

  /** From the median, and the variance of the logarithm. */
  public static LogNormal withLogVariance(Expr median, Expr logVariance) {
    return new LogNormal(Normal.withVariance(median.log(), logVariance));
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr logX = x.log();
    return log.logDensity(logX).minus(logX);
  }

  @Override
  public Domain domain() {
    return Domain.POSITIVE;
  }

  @Override
  public List<Expr> arguments() {
    return log.arguments();
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return StrictMath.exp(log.draw(arguments, random));
  }

  @Override
  Univariate map(UnaryOperator<Expr> change) {
    return new LogNormal(log.map(change));
  }

  @Override
  Expr below(Expr x) {
    return logBelow(x).exp();
  }

  @Override
  Expr above(Expr x) {
    return logAbove(x).exp();
  }

  @Override
  Expr logBelow(Expr x) {
    return log.logBelow(logOf(x));
  }

  @Override
  Expr logAbove(Expr x) {
    return log.logAbove(logOf(x));
  }

  @Override
  Expr logBetween(Expr from, Expr to) {
    return log.logBetween(logOf(from), logOf(to));
  }

  @Override
  Expr typical() {
    return log.typical().exp();
  }

  @Override
  Shape shape(double[] arguments) {
    return Shape.lognormal(StrictMath.exp(arguments[0]), Math.sqrt(arguments[1]));
  }

  /** Several as one, whose arguments are theirs merged. */
  static LogNormal merged(List<LogNormal> parts, Function<List<Expr>, Expr> merge) {
    IntFunction<Expr> argument =
        k -> merge.apply(parts.stream().map(part -> part.arguments().get(k)).toList());
    return new LogNormal(Normal.withVariance(argument.apply(0), argument.apply(1)));
  }

  /** A bound that is unknown can stray below 0, where it cuts nothing. */
  private static Expr logOf(Expr bound) {
    return bound.atLeast(Double.MIN_NORMAL).log();
  }
}
