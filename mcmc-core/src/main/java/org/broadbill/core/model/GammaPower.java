package org.broadbill.core.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * An X whose power is gamma: 1 for the gamma, -1 for its inverse, and -2 for an SD whose precision
 * is.
 */
final class GammaPower extends Univariate {
  private final Expr shape;
  private final Expr rate;
  private final int power;

  GammaPower(Expr shape, Expr rate, int power) {
    this.shape = shape;
    this.rate = rate;
    this.power = power;
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr constant =
        shape.times(rate.log()).minus(shape.logGamma()).plus(StrictMath.log(Math.abs(power)));
    return x.log().times(shape.times(power).minus(1)).minus(raised(x).times(rate)).plus(constant);
  }

  @Override
  public Domain domain() {
    return Domain.POSITIVE;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(shape, rate);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return StrictMath.exp((logOfDraw(arguments[0], random) - StrictMath.log(arguments[1])) / power);
  }

  @Override
  Univariate map(UnaryOperator<Expr> change) {
    return new GammaPower(change.apply(shape), change.apply(rate), power);
  }

  @Override
  Expr below(Expr x) {
    return power > 0 ? standard(x).gammaBelow(shape) : standard(x).gammaAbove(shape);
  }

  @Override
  Expr above(Expr x) {
    return power > 0 ? standard(x).gammaAbove(shape) : standard(x).gammaBelow(shape);
  }

  @Override
  Expr typical() {
    return shape.over(rate).pow(Expr.of(1.0 / power));
  }

  @Override
  Shape shape(double[] arguments) {
    return switch (power) {
      case 1 -> Shape.gamma(arguments[0], arguments[1]);
      case -1 -> Shape.inverseGamma(arguments[0], arguments[1]);
      default -> Shape.gammaPrecision(arguments[0], arguments[1]);
    };
  }

  /** ln G for a gamma of rate 1, as G(shape + 1) U^(1 / shape), which cannot underflow. */
  static double logOfDraw(double shape, UniformRandomProvider random) {
    if (!(shape > 0)) {
      return shape == 0 ? Double.NEGATIVE_INFINITY : Double.NaN;
    }
    return StrictMath.log(AhrensDieterMarsagliaTsangGammaSampler.of(random, shape + 1, 1).sample())
        + StrictMath.log(1 - random.nextDouble()) / shape;
  }

  private Expr raised(Expr x) {
    return power == 1 ? x : x.pow(Expr.of(power));
  }

  private Expr standard(Expr x) {
    return raised(x.atLeast(Double.MIN_NORMAL)).times(rate);
  }
}
