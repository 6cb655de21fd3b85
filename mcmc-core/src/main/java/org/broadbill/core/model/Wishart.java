package org.broadbill.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Positive definite matrices with mean df times a scale matrix. */
final class Wishart extends Multivariate {
  private final Expr df;
  private final Expr scale;
  private final SquareMatrices matrices;

  Wishart(Expr df, Expr scale, SquareMatrices matrices) {
    super(matrices.rows(), matrices.columns());
    this.df = df;
    this.scale = scale;
    this.matrices = matrices;
  }

  @Override
  public Expr logDensity(Expr x) {
    int p = matrices.size();
    Expr ofScale = matrices.cholesky(scale);
    Expr ofX = matrices.cholesky(x);
    Expr trace = matrices.solve(ofScale, ofX).square().sum(matrices.rows()).sum(matrices.columns());
    Expr logMultivariateGamma =
        df.minus(matrices.rank())
            .over(2)
            .logGamma()
            .sum(matrices.rows())
            .plus(p * (p - 1) / 4.0 * StrictMath.log(Math.PI));
    return df.minus(p + 1)
        .times(matrices.logDeterminant(ofX))
        .minus(trace)
        .minus(df.times(matrices.logDeterminant(ofScale).plus(p * StrictMath.log(2))))
        .over(2)
        .minus(logMultivariateGamma);
  }

  @Override
  public Domain domain() {
    return Domain.REAL;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(df, scale);
  }

  @Override
  List<Axes> argumentAxes() {
    return List.of(Axes.NONE, event);
  }

  @Override
  double[] drawEvent(double[][] arguments, UniformRandomProvider random) {
    RealMatrix L =
        matrices
            .cholesky(arguments[1])
            .multiply(bartlett(matrices.size(), arguments[0][0], random));
    return Arrays.stream(L.multiply(L.transpose()).getData())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /**
   * X = L L', with L = S A for the scale's factor S, and the logarithm of A's diagonal. With i from
   * 0, the Jacobian is 2^p det(S)^(p + 1) times the product of A[i,i]^(p - i + 1).
   */
  @Override
  Embedding embedding() {
    int p = matrices.size();
    Expr S = matrices.cholesky(scale);
    Expr identity = matrices.identity();
    Dimension inner = matrices.rows().named("inner " + matrices.rows().name());
    UnaryOperator<Expr> factor =
        y -> y.times(matrices.strictlyLower()).plus(identity.times(matrices.diagonal(y).exp()));
    return new Embedding(
        matrices.lower(),
        y ->
            matrices.square(
                S.relabel(matrices.columns(), inner)
                    .times(factor.apply(y).relabel(matrices.rows(), inner))
                    .sum(inner)),
        y ->
            matrices
                .diagonal(y)
                .times(Expr.of(p + 1).minus(matrices.rank()))
                .sum(matrices.rows())
                .plus(matrices.logDeterminant(S).times((p + 1) / 2.0))
                .plus(p * StrictMath.log(2)),
        x -> {
          Expr A = matrices.solve(S, matrices.cholesky(x));
          return A.times(matrices.strictlyLower()).plus(identity.times(matrices.diagonal(A).log()));
        });
  }

  /** The Cholesky factor of a Wishart whose scale is the identity (Bartlett 1933). */
  static RealMatrix bartlett(int size, double df, UniformRandomProvider random) {
    RealMatrix factor = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      factor.setEntry(
          i, i, Math.sqrt(2 * StrictMath.exp(GammaPower.logOfDraw((df - i) / 2, random))));
      for (int j = 0; j < i; j++) {
        factor.setEntry(i, j, ZigguratSampler.NormalizedGaussian.of(random).sample());
      }
    }
    return factor;
  }
}
