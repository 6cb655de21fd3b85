package org.broadbill.core.internal.sampler;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Metrics that minimise the Fisher divergence to a standard normal (arXiv 2603.18845): the
 * covariance S solves S Cov(gradients) S = Cov(points). For a normal target that is exact from
 * dimension + 1 points, however badly they mix. Empty where the points say too little.
 */
final class FisherMetrics {
  private static final double RIDGE = 1e-5;

  private FisherMetrics() {}

  /** S_ii = sd(x_i) / sd(g_i). */
  static Optional<Metric.Diagonal> diagonal(Cloud points, Cloud gradients) {
    if (points.size() < 3) {
      return Optional.empty();
    }
    double[] x = points.standardDeviations();
    double[] g = gradients.standardDeviations();
    double[] scales = new double[x.length];
    // Where the density is log-linear the gradient does not vary, and the points alone must serve.
    Arrays.setAll(scales, i -> g[i] > 0 ? Math.sqrt(x[i] / g[i]) : x[i]);
    boolean usable = Arrays.stream(scales).allMatch(s -> s > 0 && s < Double.POSITIVE_INFINITY);
    return usable ? Optional.of(new Metric.Diagonal(scales)) : Optional.empty();
  }

  /**
   * With Cov(gradients) = R R', S = R'^-1 (R' Cov(points) R)^(1/2) R^-1, after diagonal scaling.
   */
  static Optional<Metric> dense(Cloud points, Cloud gradients, Metric.Diagonal diagonal) {
    double[] scales = diagonal.scales;
    double ridge = RIDGE / points.size();
    RealMatrix ofPoints = points.covariance(Arrays.stream(scales).map(s -> 1 / s).toArray(), ridge);
    try {
      RealMatrix r = new CholeskyDecomposition(gradients.covariance(scales, ridge), 0, 0).getL();
      RealMatrix root =
          new EigenDecomposition(Cloud.symmetric(r.transpose().multiply(ofPoints).multiply(r)))
              .getSquareRoot();
      RealMatrix inverse = MatrixUtils.inverse(r);
      RealMatrix factor =
          Cloud.factor(inverse.transpose().multiply(root).multiply(inverse), scales);
      return Double.isFinite(factor.getFrobeniusNorm())
          ? Optional.of(new Metric.Dense(factor))
          : Optional.empty();
    } catch (MathIllegalArgumentException
        | MathIllegalStateException
        | MathArithmeticException
        | UnsupportedOperationException notPositiveDefinite) {
      return Optional.empty();
    }
  }
}
