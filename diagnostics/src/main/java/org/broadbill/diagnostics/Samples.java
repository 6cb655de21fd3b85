package org.broadbill.diagnostics;

import java.util.Arrays;
import org.broadbill.core.internal.kernel.Sums;

/** Plain statistics of a sample. */
final class Samples {
  private Samples() {}

  /** The length that the chains share. */
  static int iterations(double[][] chains) {
    int iterations = chains.length == 0 ? 0 : chains[0].length;
    for (double[] chain : chains) {
      if (chain.length != iterations) {
        throw new IllegalArgumentException(
            "chains differ in length: " + iterations + " and " + chain.length);
      }
    }
    return iterations;
  }

  /** The chains end to end. */
  static double[] pooled(double[][] chains) {
    int n = iterations(chains);
    double[] pooled = new double[chains.length * n];
    for (int chain = 0; chain < chains.length; chain++) {
      System.arraycopy(chains[chain], 0, pooled, chain * n, n);
    }
    return pooled;
  }

  /** The values that are not NaN: the array itself, if all are finite. */
  static double[] defined(double[] x) {
    if (allFinite(x)) {
      return x;
    }
    double[] kept = new double[x.length];
    int count = 0;
    for (double value : x) {
      if (!Double.isNaN(value)) {
        kept[count++] = value;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  static boolean allFinite(double[] x) {
    for (double value : x) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** Summed about the first value, so that the mean of a constant is exact. */
  static double mean(double[] x) {
    double origin = x.length > 0 && Double.isFinite(x[0]) ? x[0] : 0;
    // Four running sums, so that no addition waits for the one before it.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      a += x[i] - origin;
      b += x[i + 1] - origin;
      c += x[i + 2] - origin;
      d += x[i + 3] - origin;
    }
    for (; i < x.length; i++) {
      a += x[i] - origin;
    }
    return origin + ((a + b) + (c + d)) / x.length;
  }

  /** With divisor n - 1; exactly 0 for a constant. */
  static double variance(double[] x) {
    double[] centred = centred(x);
    return x.length < 2 ? Double.NaN : Sums.dot(centred, centred) / (x.length - 1);
  }

  static double[] centred(double[] x) {
    double[] centred = x.clone();
    centre(centred);
    return centred;
  }

  /** Subtracts the mean and returns it. */
  static double centre(double[] x) {
    double mean = mean(x);
    for (int i = 0; i < x.length; i++) {
      x[i] -= mean;
    }
    return mean;
  }

  static double[] squaredDeviations(double[] x) {
    double mean = mean(x);
    double[] squares = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      squares[i] = (x[i] - mean) * (x[i] - mean);
    }
    return squares;
  }

  /** Linear between order statistics, R's type 7. */
  static double quantile(double[] sorted, double p) {
    requireProbability(p);
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = (sorted.length - 1) * p;
    int below = (int) position;
    return between(sorted[below], sorted[(int) Math.ceil(position)], position - below);
  }

  /** The point this share of the way from low to high; exact where the two are equal. */
  static double between(double low, double high, double share) {
    return low == high ? low : (1 - share) * low + share * high;
  }

  static void requireProbability(double p) {
    if (!(p >= 0 && p <= 1)) {
      throw new IllegalArgumentException("not a probability: " + p);
    }
  }
}
