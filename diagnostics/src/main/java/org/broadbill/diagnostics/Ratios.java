package org.broadbill.diagnostics;

/** Positive numbers held as shares of the largest, so that none overflows. */
final class Ratios {
  final double[] shares;
  final double logLargest;

  private Ratios(double[] shares, double logLargest) {
    this.shares = shares;
    this.logLargest = logLargest;
  }

  /** The numbers with these logarithms, raised to a power. */
  static Ratios of(double[] logs, double power) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      // Few values pass this test, and it is much quicker than Math.max, which keeps a NaN.
      if (!(power * log <= largest)) {
        largest = Math.max(largest, power * log);
      }
    }
    double[] gaps = new double[logs.length];
    for (int i = 0; i < logs.length; i++) {
      gaps[i] = power * logs[i] - largest;
    }
    return new Ratios(Vectors.exp(gaps), largest);
  }

  double logMean() {
    return logLargest + StrictMath.log(Samples.mean(shares));
  }
}
