package org.broadbill.core.internal.guided;

import java.util.Arrays;
import org.broadbill.core.internal.kernel.Sums;

/**
 * One part of the proposal for the parameters: a centre, a spread, and the latent values to expect
 * there, as a linear function of the standardised parameters.
 */
final class Component {
  final double[] mean;

  /** The lower triangle of the covariance, and of its Cholesky factor L. */
  final double[][] covariance;

  private final double[][] factor;

  /** The product of the factor's diagonal. */
  final double volume;

  /**
   * For each latent value: its slope in each standardised parameter, then its value at the mean.
   */
  final double[][] lines;

  Component(double[] mean, double[][] covariance, double[][] lines) {
    this.mean = mean;
    this.covariance = covariance;
    this.lines = lines;
    factor = new double[mean.length][];
    double product = 1;
    for (int i = 0; i < mean.length; i++) {
      double[] row = new double[i + 1];
      for (int j = 0; j < i; j++) {
        row[j] = (covariance[i][j] - Sums.dot(row, 0, factor[j], 0, j)) / factor[j][j];
      }
      // Rounding must not take a pivot to zero.
      row[i] = Math.sqrt(Math.max(covariance[i][i] - Sums.dot(row, row), 1e-10 * covariance[i][i]));
      factor[i] = row;
      product *= row[i];
    }
    volume = product;
  }

  /** The same shape and slopes, about another point with its latent values. */
  Component movedTo(double[] theta, double[] path) {
    double[][] moved = new double[lines.length][];
    for (int t = 0; t < moved.length; t++) {
      moved[t] = lines[t].clone();
      moved[t][mean.length] = path[t];
    }
    return new Component(theta, covariance, moved);
  }

  /** With the covariance times a factor. The slopes are left as they are. */
  Component widened(double variances) {
    double[][] wider = new double[mean.length][];
    for (int i = 0; i < wider.length; i++) {
      double[] row = covariance[i];
      wider[i] = new double[i + 1];
      Arrays.setAll(wider[i], j -> variances * row[j]);
    }
    return new Component(mean, wider, lines);
  }

  /** The matrix that takes theta, with a 1 after it, to L^-1 (theta - mean). */
  double[][] standardiser() {
    int d = mean.length;
    double[][] rows = new double[d][d + 1];
    for (int i = 0; i < d; i++) {
      double[] row = rows[i];
      row[i] = 1;
      row[d] = -mean[i];
      for (int j = 0; j < i; j++) {
        Arithmetic.addTo(row, -factor[i][j], rows[j]);
      }
      for (int k = 0; k <= d; k++) {
        row[k] /= factor[i][i];
      }
    }
    return rows;
  }

  /** theta = origin + scale L noise. */
  void stretch(double[] origin, double scale, double[] noise, double[] theta) {
    for (int i = 0; i < mean.length; i++) {
      theta[i] = origin[i] + scale * Sums.dot(factor[i], noise);
    }
  }
}
