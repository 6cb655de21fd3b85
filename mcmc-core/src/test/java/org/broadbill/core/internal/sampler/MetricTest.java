package org.broadbill.core.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.sparse.Cholesky;
import org.junit.jupiter.api.Test;

class MetricTest {
  @Test
  void aSparseMetricWhitensExactly() {
    RealMatrix precision = precision(10, (i, j) -> Math.pow(0.95, Math.abs(i - j)));
    Metric metric = new SparseMetric(Cholesky.of(precision.getData()).orElseThrow());

    assertThat(metric.form()).isEqualTo("sparse");
    for (double eigenvalue : whitened(metric, precision)) {
      assertThat(eigenvalue).isCloseTo(1, within(1e-10));
    }
  }

  @Test
  void aLowRankMetricWhitensToWithinItsCutoff() {
    RealMatrix precision = precision(10, (i, j) -> Math.pow(0.95, Math.abs(i - j)));
    Metric metric = lowRank(precision, 12).orElseThrow();

    assertThat(metric.form()).isEqualTo("low-rank");
    assertThat(Arrays.stream(whitened(metric, precision))).allMatch(v -> v > 0.5 && v < 2);
  }

  @Test
  void aLowRankMetricFindsALongAxisFromFewerPointsThanDimensions() {
    RealMatrix precision = precision(270, (i, j) -> i == j ? 1 : 0.5);
    double[] left = whitened(lowRank(precision, 100).orElseThrow(), precision);

    // The best diagonal leaves a condition number of 271. The same method in NumPy leaves 22 to 28.
    assertThat(left[0] / left[left.length - 1]).isBetween(22.0, 28.0);
  }

  @Test
  void pointsThatSayNothingGiveNoLowRankMetric() {
    WindowDraws still = new WindowDraws(2);
    for (int k = 0; k < 5; k++) {
      assertThat(FisherMetrics.lowRank(still, still, Metric.Diagonal.unit(2))).isEmpty();
      still.add(new double[] {1, 2});
    }
    still.add(new double[] {Double.NaN, 3});
    assertThat(FisherMetrics.lowRank(still, still, Metric.Diagonal.unit(2))).isEmpty();
  }

  private interface Correlation {
    double of(int i, int j);
  }

  /** With SDs from 0.01 to 100. */
  private static RealMatrix precision(int n, Correlation correlation) {
    RealMatrix covariance = MatrixUtils.createRealMatrix(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        covariance.setEntry(i, j, correlation.of(i, j) * Math.pow(10, 4.0 * (i + j) / (n - 1) - 4));
      }
    }
    return WindowDraws.symmetric(MatrixUtils.inverse(covariance));
  }

  private static Optional<Metric> lowRank(RealMatrix precision, int draws) {
    int n = precision.getRowDimension();
    RealMatrix root = MatrixUtils.inverse(new CholeskyDecomposition(precision, 0, 0).getLT());
    Random random = new Random(1);
    WindowDraws points = new WindowDraws(n);
    WindowDraws gradients = new WindowDraws(n);
    for (int k = 0; k < draws; k++) {
      double[] z = new double[n];
      Arrays.setAll(z, i -> random.nextGaussian());
      double[] x = root.operate(z);
      points.add(x);
      gradients.add(Arrays.stream(precision.operate(x)).map(g -> -g).toArray());
    }
    return FisherMetrics.lowRank(
        points, gradients, FisherMetrics.diagonal(points, gradients).orElseThrow());
  }

  /** The eigenvalues of A' Q A, which is symmetric only if whiten is stretch's transpose. */
  private static double[] whitened(Metric metric, RealMatrix precision) {
    int n = precision.getRowDimension();
    int padded = Kernels.padded(n);
    RealMatrix product = MatrixUtils.createRealMatrix(n, n);
    for (int k = 0; k < n; k++) {
      double[] z = new double[padded];
      double[] x = new double[padded];
      z[k] = 1;
      metric.stretch(z, x);
      metric.whiten(Arrays.copyOf(precision.operate(Arrays.copyOf(x, n)), padded), z);
      product.setColumn(k, Arrays.copyOf(z, n));
    }
    assertThat(product.subtract(product.transpose()).getNorm()).isLessThan(1e-8);
    return new EigenDecomposition(WindowDraws.symmetric(product)).getRealEigenvalues();
  }
}
