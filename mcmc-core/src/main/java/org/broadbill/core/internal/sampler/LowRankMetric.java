package org.broadbill.core.internal.sampler;

import org.broadbill.core.internal.kernel.Sums;

/**
 * A = diag(scales) (I + U (sqrt(variances) - 1) U'): a diagonal metric, corrected along a few
 * orthonormal directions U.
 */
final class LowRankMetric implements Metric {
  private final Metric.Diagonal diagonal;
  private final double[][] directions;
  private final double[] gains;

  LowRankMetric(Metric.Diagonal diagonal, double[][] directions, double[] variances) {
    this.diagonal = diagonal;
    this.directions = directions;
    gains = new double[variances.length];
    for (int k = 0; k < gains.length; k++) {
      gains[k] = Math.sqrt(variances[k]) - 1;
    }
  }

  @Override
  public void stretch(double[] z, double[] x) {
    System.arraycopy(z, 0, x, 0, diagonal.scales.length);
    correct(x);
    diagonal.stretch(x, x);
  }

  @Override
  public void whiten(double[] g, double[] z) {
    diagonal.whiten(g, z);
    correct(z);
  }

  @Override
  public String form() {
    return "low-rank";
  }

  /** In place, one direction at a time: none changes the part along another. */
  private void correct(double[] y) {
    for (int k = 0; k < directions.length; k++) {
      Subspace.add(gains[k] * Sums.dot(directions[k], y), directions[k], y);
    }
  }
}
