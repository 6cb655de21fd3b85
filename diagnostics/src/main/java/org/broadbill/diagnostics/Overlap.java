package org.broadbill.diagnostics;

import java.util.function.DoubleUnaryOperator;
import org.broadbill.core.internal.Argsort;

/** The area that a prior's density shares with the posterior's: 1 where the data say nothing. */
public final class Overlap {
  private Overlap() {}

  /**
   * Sums the smaller of the two probabilities over bins that hold equal shares of the draws. That
   * needs no bandwidth, and gives the same on every scale.
   */
  public static double of(double[][] posterior, DoubleUnaryOperator priorProbabilityBelow) {
    double[] x = Samples.pooled(posterior);
    double[] sorted = Argsort.sorted(x);
    int bins = (int) Math.ceil(2 * StrictMath.cbrt(x.length));
    double overlap = 0;
    double below = priorProbabilityBelow.applyAsDouble(sorted[0]);
    for (int bin = 1; bin <= bins; bin++) {
      double edge = sorted[(int) ((x.length - 1L) * bin / bins)];
      double next = priorProbabilityBelow.applyAsDouble(edge);
      overlap += Math.min(next - below, 1.0 / bins);
      below = next;
    }
    return overlap;
  }
}
