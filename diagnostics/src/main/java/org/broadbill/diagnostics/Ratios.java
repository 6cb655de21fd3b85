package org.broadbill.diagnostics;

import org.broadbill.core.internal.kernel.Exp;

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
      largest = Math.max(largest, power * log);
    }
    double[] shares = new double[logs.length];
    for (int i = 0; i < logs.length; i++) {
      shares[i] = Exp.of(power * logs[i] - largest);
    }
    return new Ratios(shares, largest);
  }

  double logMean() {
    return logLargest + StrictMath.log(Samples.mean(shares));
  }
}
