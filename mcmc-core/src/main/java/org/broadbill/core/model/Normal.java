package org.broadbill.core.model;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.internal.compiler.Unknown;
import org.broadbill.core.internal.graph.StandardNormal;

/** The normal distribution. */
public final class Normal extends Univariate {

  private final Expr mean;
  private final Expr variance;

  private final Expr logVariance;

  private final Expr sd;

  private Normal(Expr mean, Expr sd, Expr variance, Expr logVariance) {
    this.sd = sd;
    this.logVariance = logVariance;
    this.mean = mean;
    this.variance = variance;
  }

  /** From the mean and the SD. */
  public static Normal of(Expr mean, Expr sd) {
    return new Normal(mean, sd, sd.square(), sd.log().times(2));
  }

  /** From the mean and the variance. */
  public static Normal withVariance(Expr mean, Expr variance) {
    return new Normal(mean, variance.sqrt(), variance, variance.log());
  }

  @Override
  public Expr logDensity(Expr x) {
    return x.minus(mean)
        .square()
        .over(variance)
        .plus(logVariance)
        .times(-0.5)
        .minus(StandardNormal.LOG_SQRT_2PI);
  }

  @Override
  public Domain domain() {
    return Domain.REAL;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(mean, variance);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return arguments[0]
        + Math.sqrt(arguments[1]) * ZigguratSampler.NormalizedGaussian.of(random).sample();
  }

  @Override
  Normal map(UnaryOperator<Expr> change) {
    return new Normal(
        change.apply(mean), change.apply(sd), change.apply(variance), change.apply(logVariance));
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
    return standard(x).logPhi();
  }

  @Override
  Expr logAbove(Expr x) {
    return standard(x).negate().logPhi();
  }

  @Override
  Expr logBetween(Expr from, Expr to) {
    return standard(from).logNormalUpTo(standard(to));
  }

  @Override
  Expr typical() {
    return mean;
  }

  @Override
  Shape shape(double[] arguments) {
    return Shape.normal(arguments[0], Math.sqrt(arguments[1]));
  }

  private Expr standard(Expr x) {
    return x.minus(mean).over(sd);
  }

  /** The normal that a distribution is on its sampled scale, if it is one, in a block's layout. */
  static Optional<Unknown.Gaussian> behind(Distribution distribution, Axes axes) {
    return Optional.of(distribution instanceof LogNormal lognormal ? lognormal.log : distribution)
        .filter(Normal.class::isInstance)
        .map(Normal.class::cast)
        .map(
            normal ->
                new Unknown.Gaussian(
                    axes.spread(normal.mean),
                    axes.spread(normal.variance),
                    axes.spread(normal.sd)));
  }
}
