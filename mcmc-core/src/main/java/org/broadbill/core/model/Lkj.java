package org.broadbill.core.model;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Correlation matrices with density in proportion to det(R)^(eta - 1) (Lewandowski, Kurowicka and
 * Joe 2009).
 */
final class Lkj extends Multivariate {
  private final Expr eta;
  private final SquareMatrices matrices;

  Lkj(Expr eta, SquareMatrices matrices) {
    super(matrices.rows(), matrices.columns());
    this.eta = eta;
    this.matrices = matrices;
  }

  @Override
  public Expr logDensity(Expr x) {
    // The constant has a term for each k from 1 to p - 1; that of k = 0 vanishes.
    Expr k = matrices.rank();
    Expr b = eta.plus(k.atLeast(1).minus(1).over(2));
    Expr logConstant =
        b.times(2)
            .minus(1)
            .times(StrictMath.log(2))
            .plus(Univariate.logBeta(b, b))
            .times(k)
            .sum(matrices.rows());
    return eta.minus(1).times(matrices.logDeterminant(matrices.cholesky(x))).minus(logConstant);
  }

  @Override
  public Domain domain() {
    return Domain.REAL;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(eta);
  }

  @Override
  List<Axes> argumentAxes() {
    return List.of(Axes.NONE);
  }

  @Override
  double[] drawEvent(double[][] arguments, UniformRandomProvider random) {
    // The correlations of a Wishart with 2 eta + p - 1 degrees of freedom.
    int p = matrices.size();
    RealMatrix L = Wishart.bartlett(p, 2 * arguments[0][0] + p - 1, random);
    double[][] W = L.multiply(L.transpose()).getData();
    return IntStream.range(0, p * p)
        .mapToDouble(i -> W[i / p][i % p] / Math.sqrt(W[i / p][i / p] * W[i % p][i % p]))
        .toArray();
  }

  /**
   * R = L L', where a row of L is its free numbers and a 1, scaled to length 1. The Jacobian is
   * det(L)^(p + 1).
   */
  @Override
  Embedding embedding() {
    UnaryOperator<Expr> factor =
        y -> y.plus(matrices.identity()).over(y.square().sum(matrices.columns()).plus(1).sqrt());
    Expr offDiagonal = Univariate.ONE.minus(matrices.identity());
    return new Embedding(
        matrices.strictlyLower(),
        y -> matrices.square(factor.apply(y)).times(offDiagonal).plus(matrices.identity()),
        y -> matrices.logDeterminant(factor.apply(y)).times((matrices.size() + 1) / 2.0),
        x -> {
          Expr L = matrices.cholesky(x);
          return L.over(matrices.diagonal(L));
        });
  }
}
