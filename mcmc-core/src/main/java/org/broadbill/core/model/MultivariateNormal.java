package org.broadbill.core.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Normal vectors along the rows of their covariance. */
final class MultivariateNormal extends Multivariate {
  private final Expr mean;
  private final Expr covariance;
  private final SquareMatrices matrices;

  MultivariateNormal(Expr mean, Expr covariance, SquareMatrices matrices) {
    super(matrices.rows());
    this.mean = mean;
    this.covariance = covariance;
    this.matrices = matrices;
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr L = matrices.cholesky(covariance);
    return Normal.of(Univariate.ZERO, Univariate.ONE)
        .logDensity(matrices.solve(L, x.minus(mean)))
        .sum(matrices.rows())
        .minus(matrices.logDeterminant(L).over(2));
  }

  @Override
  public Domain domain() {
    return Domain.REAL;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(mean, covariance);
  }

  @Override
  List<Axes> argumentAxes() {
    return List.of(event, matrices.axes());
  }

  @Override
  double[] drawEvent(double[][] arguments, UniformRandomProvider random) {
    double[] z = ZigguratSampler.NormalizedGaussian.of(random).samples(matrices.size()).toArray();
    double[] x = matrices.cholesky(arguments[1]).operate(z);
    Arrays.setAll(x, i -> x[i] + arguments[0][i]);
    return x;
  }

  /** x = mean + L z for standard normals z, so that a small covariance makes no funnel. */
  @Override
  Embedding embedding() {
    Expr L = matrices.cholesky(covariance);
    return new Embedding(
        Univariate.ONE.along(matrices.rows()),
        z ->
            L.times(z.relabel(matrices.rows(), matrices.columns()))
                .sum(matrices.columns())
                .plus(mean),
        z -> matrices.logDeterminant(L).over(2),
        x -> matrices.solve(L, x.minus(mean)));
  }
}
