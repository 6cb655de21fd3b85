package org.broadbill.diagnostics;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/**
 * Pareto-smoothed importance sampling: the largest ratios give way to the quantiles of a
 * generalised Pareto distribution fitted to them.
 */
final class Psis {
  private static final int SHORTEST_TAIL = 5;

  /** Not normalised: outside the tail they equal the raw shares. */
  final double[] weights;

  /** The tail's shape: 0 where all ratios are equal, and infinite where it cannot be fitted. */
  final double k;

  /** Takes the effective share of the draws, r_eff: the lower it is, the longer the tail. */
  Psis(Ratios ratios, double efficiency) {
    weights = ratios.shares.clone();
    int size = weights.length;
    int tail = (int) Math.ceil(Math.min(0.2 * size, 3 * Math.sqrt(size / efficiency)));
    if (tail < SHORTEST_TAIL || !Samples.allFinite(weights)) {
      k = Double.POSITIVE_INFINITY;
    } else {
      k = Samples.variance(weights) == 0 ? 0 : smooth(weights, tail);
    }
  }

  /** The largest k at which this many draws give a reliable estimate. */
  static double threshold(int draws) {
    return Math.min(1 - 1 / StrictMath.log10(draws), 0.7);
  }

  private static double smooth(double[] weights, int length) {
    double cutoff = new KthSelector().select(weights.clone(), null, weights.length - length - 1);
    int[] tail = largest(weights, cutoff, length);
    double[] excesses = new double[length];
    Arrays.setAll(excesses, i -> weights[tail[i]] - cutoff);
    int[] order = Argsort.of(excesses);
    double[] ascending = new double[length];
    Arrays.setAll(ascending, i -> excesses[order[i]]);
    Pareto pareto = Pareto.fit(ascending);
    if (!Double.isFinite(pareto.k()) || cutoff < Double.MIN_NORMAL) {
      return Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < length; i++) {
      weights[tail[order[i]]] = Math.min(cutoff + pareto.quantile((i + 0.5) / length), 1);
    }
    return pareto.k();
  }

  /** The positions of the values above the cutoff, made up to the count by those equal to it. */
  private static int[] largest(double[] values, double cutoff, int count) {
    int[] positions = new int[count];
    int found = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] > cutoff) {
        positions[found++] = i;
      }
    }
    for (int i = 0; found < count; i++) {
      if (values[i] == cutoff) {
        positions[found++] = i;
      }
    }
    return positions;
  }
}
