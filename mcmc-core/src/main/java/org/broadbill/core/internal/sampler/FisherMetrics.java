package org.broadbill.core.internal.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.broadbill.core.internal.kernel.Sums;

/**
 * Metrics that minimise the Fisher divergence to a standard normal (arXiv 2603.18845): the
 * covariance S solves S Cov(gradients) S = Cov(points). For a normal target that is exact from
 * dimension + 1 points, however badly they mix. Empty where the points say too little.
 */
final class FisherMetrics {
  private static final double RIDGE = 1e-5;

  /** A low-rank metric leaves alone the axes whose variance is within this factor of 1. */
  private static final double CUTOFF = 2;

  /** A low-rank estimate costs the cube of its span, so in more dimensions it thins the points. */
  private static final int WIDEST_SPAN = 256;

  private FisherMetrics() {}

  /** S_ii = sd(x_i) / sd(g_i). */
  static Optional<Metric.Diagonal> diagonal(WindowDraws points, WindowDraws gradients) {
    if (points.size() < 3) {
      return Optional.empty();
    }
    double[] x = points.standardDeviations();
    double[] g = gradients.standardDeviations();
    double[] scales = new double[x.length];
    // Where the density is log-linear the gradient does not vary, and the points alone must serve.
    Arrays.setAll(scales, i -> g[i] > 0 ? Math.sqrt(x[i] / g[i]) : x[i]);
    boolean usable = Arrays.stream(scales).allMatch(FisherMetrics::isUsable);
    return usable ? Optional.of(new Metric.Diagonal(scales)) : Optional.empty();
  }

  /** The whole covariance, after diagonal scaling. */
  static Optional<Metric> dense(
      WindowDraws points, WindowDraws gradients, Metric.Diagonal diagonal) {
    double[] scales = diagonal.scales;
    return unlessSingular(
        () -> {
          RealMatrix factor =
              WindowDraws.factor(
                  covariance(points, gradients, scales, FisherMetrics::root), scales);
          return Double.isFinite(factor.getFrobeniusNorm())
              ? Optional.of(new Metric.Dense(factor))
              : Optional.empty();
        });
  }

  /**
   * The covariance within the span of the scaled points and gradients, kept only along its axes
   * whose variance is far from 1.
   */
  static Optional<Metric> lowRank(
      WindowDraws points, WindowDraws gradients, Metric.Diagonal diagonal) {
    if (points.size() < 3) {
      return Optional.empty();
    }
    int most = points.dimension() <= WIDEST_SPAN ? points.size() : WIDEST_SPAN / 2;
    List<double[]> x = points.deviations(reciprocals(diagonal.scales), most);
    List<double[]> g = gradients.deviations(diagonal.scales, most);
    if (!Stream.concat(x.stream(), g.stream()).allMatch(v -> Double.isFinite(Sums.dot(v, v)))) {
      return Optional.empty();
    }
    Subspace span = new Subspace();
    x.forEach(span::include);
    g.forEach(span::include);
    WindowDraws inSpan = span.project(x);
    double[] ones = Metric.Diagonal.unit(inSpan.dimension()).scales;
    return unlessSingular(
        () ->
            alongAxes(
                covariance(inSpan, span.project(g), ones, FisherMetrics::fineRoot),
                span,
                diagonal));
  }

  private static Optional<Metric> alongAxes(
      RealMatrix covariance, Subspace span, Metric.Diagonal diagonal) {
    var axes = new EigenDecomposition(WindowDraws.symmetric(covariance));
    double[] variances = axes.getRealEigenvalues();
    if (!Arrays.stream(variances).allMatch(FisherMetrics::isUsable)) {
      return Optional.empty();
    }
    int[] kept =
        IntStream.range(0, variances.length)
            .filter(k -> variances[k] > CUTOFF || variances[k] < 1 / CUTOFF)
            .toArray();
    return Optional.of(
        new LowRankMetric(
            diagonal,
            Arrays.stream(kept)
                .mapToObj(k -> span.lift(axes.getEigenvector(k).toArray()))
                .toArray(double[][]::new),
            Arrays.stream(kept).mapToDouble(k -> variances[k]).toArray()));
  }

  /** With Cov(gradients) = R R', S = R'^-1 (R' Cov(points) R)^(1/2) R^-1, in scaled coordinates. */
  private static RealMatrix covariance(
      WindowDraws points, WindowDraws gradients, double[] scales, BinaryOperator<RealMatrix> root) {
    double ridge = RIDGE / points.size();
    RealMatrix ofPoints = points.covariance(reciprocals(scales), ridge);
    RealMatrix r = new CholeskyDecomposition(gradients.covariance(scales, ridge), 0, 0).getL();
    RealMatrix inverse = MatrixUtils.inverse(r);
    return inverse.transpose().multiply(root.apply(r, ofPoints)).multiply(inverse);
  }

  /** (R' C R)^(1/2). */
  private static RealMatrix root(RealMatrix r, RealMatrix c) {
    return new EigenDecomposition(WindowDraws.symmetric(r.transpose().multiply(c).multiply(r)))
        .getSquareRoot();
  }

  /**
   * The same from the SVD of R' W, where C = W W'. With fewer points than dimensions, some
   * eigenvalues of R' C R are the ridge squared, which rounding would swamp.
   */
  private static RealMatrix fineRoot(RealMatrix r, RealMatrix c) {
    var svd =
        new SingularValueDecomposition(
            r.transpose().multiply(new CholeskyDecomposition(c, 0, 0).getL()));
    return svd.getU().multiply(svd.getS()).multiply(svd.getUT());
  }

  private static Optional<Metric> unlessSingular(Supplier<Optional<Metric>> estimate) {
    try {
      return estimate.get();
    } catch (MathIllegalArgumentException
        | MathIllegalStateException
        | MathArithmeticException
        | UnsupportedOperationException notPositiveDefinite) {
      return Optional.empty();
    }
  }

  private static double[] reciprocals(double[] scales) {
    return Arrays.stream(scales).map(s -> 1 / s).toArray();
  }

  private static boolean isUsable(double scale) {
    return scale > 0 && scale < Double.POSITIVE_INFINITY;
  }
}
