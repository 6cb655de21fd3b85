package org.broadbill.diagnostics;

/** The limiting distribution of the Cramer-von Mises statistic, as a series in Bessel functions. */
final class CramerVonMises {
  /** A term whose exponent is above this is dropped, as in R's coda. */
  private static final double LAST_EXPONENT = StrictMath.log(1e5);

  /** The upper tail beyond this is under 1e-20. */
  private static final double FAR_OUT = 10;

  private static final double STEP = 0.125;

  private CramerVonMises() {}

  /** coda stops at four terms, which lets a very large statistic pass; this sums all that count. */
  static double pValue(double statistic) {
    if (!(statistic < FAR_OUT)) {
      return 0;
    }
    double below = 0;
    // Gamma(k + 1/2) / (k! pi^(3/2))
    double coefficient = 1 / Math.PI;
    for (int k = 0; ; k++) {
      double j = 4 * k + 1;
      double u = j * j / (16 * statistic);
      if (u > LAST_EXPONENT) {
        return Math.max(0, 1 - below);
      }
      below += coefficient * Math.sqrt(j / statistic) * StrictMath.exp(-u) * besselKQuarter(u);
      coefficient *= (k + 0.5) / (k + 1);
    }
  }

  /**
   * The integral of exp(-u cosh t) cosh(t/4) over t > 0; the trapezoid rule is exact to rounding.
   */
  private static double besselKQuarter(double u) {
    double term = StrictMath.exp(-u);
    double sum = term / 2;
    for (int i = 1; term > 1e-17 * sum; i++) {
      term = StrictMath.exp(-u * StrictMath.cosh(i * STEP)) * StrictMath.cosh(i * STEP / 4);
      sum += term;
    }
    return sum * STEP;
  }
}
