package org.broadbill.diagnostics;

import org.broadbill.core.internal.kernel.Exp;
import org.broadbill.core.internal.kernel.Log;

/** A generalised Pareto distribution. Its moments exist below the order 1 / k. */
record Pareto(double k, double sigma) {
  /**
   * Zhang and Stephens' posterior mean of t = -k / sigma over a grid, for excesses in ascending
   * order. Ten imagined excesses then pull k towards 1/2.
   */
  static Pareto fit(double[] x) {
    int n = x.length;
    double quartile = x[(int) (n / 4.0 + 0.5) - 1];
    double[] grid = new double[30 + (int) Math.sqrt(n)];
    double[] profile = new double[grid.length];
    for (int j = 0; j < grid.length; j++) {
      grid[j] = 1 / x[n - 1] + (1 - Math.sqrt(grid.length / (j + 0.5))) / (3 * quartile);
      double k = shape(x, grid[j]);
      profile[j] = n * (Log.of(-grid[j] / k) - k - 1);
    }
    double[] weights = Ratios.of(profile, 1).shares;
    double t = Vectors.dot(weights, grid) / Vectors.sum(weights);
    double k = shape(x, t);
    return new Pareto((n * k + 5) / (n + 10), -k / t);
  }

  double quantile(double p) {
    return sigma * (Exp.of(-k * Log.of(1 - p)) - 1) / k;
  }

  /** The mean of ln(1 - t x), taking one logarithm for a run of factors. */
  private static double shape(double[] x, double t) {
    double sum = 0;
    double product = 1;
    for (double excess : x) {
      product *= 1 - t * excess;
      if (product > 1e30 || product < 1e-30) {
        sum += Log.of(product);
        product = 1;
      }
    }
    return (sum + Log.of(product)) / x.length;
  }
}
