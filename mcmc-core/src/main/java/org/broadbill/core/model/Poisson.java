package org.broadbill.core.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The Poisson distribution. */
final class Poisson extends Univariate {
  private final Expr mean;

  Poisson(Expr mean) {
    this.mean = mean;
  }

  @Override
  public Expr logDensity(Expr x) {
    return timesLog(x, mean).minus(mean).minus(x.plus(1).logGamma());
  }

  @Override
  public Domain domain() {
    return Domain.NON_NEGATIVE;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(mean);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return count(arguments[0], random);
  }

  @Override
  Univariate map(UnaryOperator<Expr> change) {
    return new Poisson(change.apply(mean));
  }

  @Override
  Expr below(Expr x) {
    return mean.gammaAbove(x.plus(1));
  }

  @Override
  Expr above(Expr x) {
    return mean.gammaBelow(x.plus(1));
  }

  @Override
  Expr typical() {
    return mean;
  }

  @Override
  Shape shape(double[] arguments) {
    return Shape.poisson(arguments[0]);
  }

  @Override
  boolean isDiscrete() {
    return true;
  }

  /** NaN for a mean that no count has. */
  static double count(double mean, UniformRandomProvider random) {
    if (!(mean > 0 && Double.isFinite(mean))) {
      return mean == 0 ? 0 : Double.NaN;
    }
    // Past the range of the sampler, a count is normal to 1 part in 30,000.
    return mean < 1e9
        ? PoissonSampler.of(random, mean).sample()
        : Math.rint(
            mean + Math.sqrt(mean) * ZigguratSampler.NormalizedGaussian.of(random).sample());
  }
}
