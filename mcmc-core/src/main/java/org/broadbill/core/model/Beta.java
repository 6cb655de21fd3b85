package org.broadbill.core.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** The beta distribution, with mean a / (a + b). */
final class Beta extends Univariate {
  private final Expr a;
  private final Expr b;

  Beta(Expr a, Expr b) {
    this.a = a;
    this.b = b;
  }

  @Override
  public Expr logDensity(Expr x) {
    return x.log()
        .times(a.minus(1))
        .plus(x.negate().log1p().times(b.minus(1)))
        .minus(logBeta(a, b));
  }

  @Override
  public Domain domain() {
    return Domain.POSITIVE;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(a, b);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return Dirichlet.shares(arguments, random)[0];
  }

  @Override
  Univariate map(UnaryOperator<Expr> change) {
    return new Beta(change.apply(a), change.apply(b));
  }

  @Override
  Expr below(Expr x) {
    return IncompleteBeta.of(x, ONE.minus(x), a, b);
  }

  @Override
  Expr above(Expr x) {
    return IncompleteBeta.of(ONE.minus(x), x, b, a);
  }

  @Override
  Expr typical() {
    return a.over(a.plus(b));
  }

  @Override
  Shape shape(double[] arguments) {
    return Shape.beta(arguments[0], arguments[1]);
  }

  @Override
  Expr highest() {
    return ONE;
  }
}
