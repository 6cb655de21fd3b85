package org.broadbill.core.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** Counts with variance mean + mean^2 / size: Poisson, about a gamma of that shape. */
final class NegativeBinomial extends Univariate {
  private final Expr mean;
  private final Expr size;

  NegativeBinomial(Expr mean, Expr size) {
    this.mean = mean;
    this.size = size;
  }

  @Override
  public Expr logDensity(Expr x) {
    return x.plus(size)
        .logGamma()
        .minus(size.logGamma())
        .minus(x.plus(1).logGamma())
        .minus(size.times(mean.over(size).log1p()))
        .plus(timesLog(x, share(mean)));
  }

  @Override
  public Domain domain() {
    return Domain.NON_NEGATIVE;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(mean, size);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return Poisson.count(
        arguments[0] / arguments[1] * StrictMath.exp(GammaPower.logOfDraw(arguments[1], random)),
        random);
  }

  @Override
  Univariate map(UnaryOperator<Expr> change) {
    return new NegativeBinomial(change.apply(mean), change.apply(size));
  }

  @Override
  Expr below(Expr x) {
    return IncompleteBeta.of(share(size), share(mean), size, x.plus(1));
  }

  @Override
  Expr above(Expr x) {
    return IncompleteBeta.of(share(mean), share(size), x.plus(1), size);
  }

  @Override
  Expr typical() {
    return mean;
  }

  @Override
  Shape shape(double[] arguments) {
    return Shape.negativeBinomial(arguments[0], arguments[1]);
  }

  @Override
  boolean isDiscrete() {
    return true;
  }

  private Expr share(Expr part) {
    return part.over(mean.plus(size));
  }
}
