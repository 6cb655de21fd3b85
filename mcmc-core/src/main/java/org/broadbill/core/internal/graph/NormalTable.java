package org.broadbill.core.internal.graph;

import org.apache.commons.numbers.gamma.Erfc;

/** The standard normal distribution function, by Taylor's series about the nearest of a grid. */
final class NormalTable {
  private static final double REACH = 8;
  private static final int PER_SD = 128;

  /** The value and five derivatives, each over its factorial. The next term is under 1e-17. */
  private static final int TERMS = 6;

  private static final double[] SERIES = series();

  private NormalTable() {}

  static double below(double x) {
    if (!(Math.abs(x) < REACH)) {
      return x > 0 ? 1 : x < 0 ? 0 : Double.NaN;
    }
    int node = (int) ((x + REACH) * PER_SD + 0.5);
    double h = x - (node * (1.0 / PER_SD) - REACH);
    int at = node * TERMS;
    double high = SERIES[at + 3] + h * (SERIES[at + 4] + h * SERIES[at + 5]);
    return SERIES[at] + h * (SERIES[at + 1] + h * (SERIES[at + 2] + h * high));
  }

  static void below(double[] memory, int from, int to, int count) {
    for (int i = 0; i < count; i++) {
      memory[to + i] = below(memory[from + i]);
    }
  }

  /** The derivatives d of the density follow d[k + 1] = -x d[k] - k d[k - 1]. */
  private static double[] series() {
    double[] series = new double[TERMS * (int) (2 * REACH * PER_SD + 1)];
    for (int node = 0; node * TERMS < series.length; node++) {
      double x = (double) node / PER_SD - REACH;
      series[node * TERMS] = Erfc.value(-x / Math.sqrt(2)) / 2;
      double before = 0;
      double derivative = StrictMath.exp(-x * x / 2 - StandardNormal.LOG_SQRT_2PI);
      double factorial = 1;
      for (int k = 1; k < TERMS; k++) {
        factorial *= k;
        series[node * TERMS + k] = derivative / factorial;
        double next = -x * derivative - (k - 1) * before;
        before = derivative;
        derivative = next;
      }
    }
    return series;
  }
}
