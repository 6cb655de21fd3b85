package org.broadbill.diagnostics;

import java.util.Arrays;
import org.broadbill.core.internal.Argsort;

/**
 * Pareto-smoothed importance sampling: the largest ratios give way to the quantiles of a
 * generalised Pareto distribution fitted to them.
 */
final class Psis {
  private static final int SHORTEST_TAIL = 5;
  private static final int STRIDE = 32;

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
    int[] top = largest(weights, length + 1);
    double cutoff = weights[top[0]];
    double[] ascending = new double[length];
    for (int i = 0; i < length; i++) {
      ascending[i] = weights[top[i + 1]] - cutoff;
    }
    Pareto pareto = Pareto.fit(ascending);
    if (!Double.isFinite(pareto.k()) || cutoff < Double.MIN_NORMAL) {
      return Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < length; i++) {
      weights[top[i + 1]] = Math.min(cutoff + pareto.quantile((i + 0.5) / length), 1);
    }
    return pareto.k();
  }

  /** The positions of so many of the largest values, in ascending order of value. */
  private static int[] largest(double[] values, int count) {
    // Only those above a bar are sorted. A sparse sample sets it, and it falls if too few pass.
    double[] sample = new double[(values.length + STRIDE - 1) / STRIDE];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = values[i * STRIDE];
    }
    sample = Argsort.sorted(sample);
    int[] passed = {};
    for (int rank = 2 + 3 * count / STRIDE / 2; passed.length < count; rank *= 2) {
      passed =
          atLeast(
              values,
              rank > sample.length ? Double.NEGATIVE_INFINITY : sample[sample.length - rank]);
    }
    int[] order = Argsort.of(Argsort.arranged(values, passed));
    int[] largest = new int[count];
    for (int i = 0; i < count; i++) {
      largest[i] = passed[order[order.length - count + i]];
    }
    return largest;
  }

  private static int[] atLeast(double[] values, double bar) {
    int[] positions = new int[values.length];
    int found = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] >= bar) {
        positions[found++] = i;
      }
    }
    return Arrays.copyOf(positions, found);
  }
}
