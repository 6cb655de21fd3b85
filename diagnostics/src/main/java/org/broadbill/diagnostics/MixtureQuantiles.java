package org.broadbill.diagnostics;

import java.util.Arrays;

/**
 * Quantiles of a weighted mixture of cells, which are seen one at a time and not kept. One instance
 * serves one variable, on one thread at a time.
 */
public final class MixtureQuantiles {
  private final Knots knots;
  private final double[] mass;
  private final double[] lowest;
  private final double[] highest;

  /** The pilot, a sample of the mixture, only places the knots: it carries no weight. */
  public MixtureQuantiles(double[][] pilot) {
    knots = new Knots(Samples.pooled(pilot));
    mass = new double[knots.bins()];
    lowest = new double[mass.length];
    highest = new double[mass.length];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  /** Adds a cell. NaN draws take their share of its weight with them, as in {@link Average}. */
  public void add(double[][] chains, double weight) {
    if (!Double.isFinite(weight) || weight < 0) {
      throw new IllegalArgumentException("not a weight: " + weight);
    }
    double share = weight / chains.length / Samples.iterations(chains);
    if (share > 0) {
      for (double[] chain : chains) {
        count(chain, share);
      }
    }
  }

  /** Interpolates between the extremes of the bin in which the CDF reaches {@code p}. */
  public double quantile(double p) {
    Samples.requireProbability(p);
    double total = 0;
    for (double inBin : mass) {
      total += inBin;
    }
    double target = p * total;
    double below = 0;
    for (int bin = 0; bin < mass.length; bin++) {
      if (mass[bin] > 0 && below + mass[bin] >= target) {
        double share = Math.min((target - below) / mass[bin], 1);
        return Samples.between(lowest[bin], highest[bin], share);
      }
      below += mass[bin];
    }
    return Double.NaN;
  }

  private void count(double[] chain, double share) {
    for (double x : chain) {
      if (!Double.isNaN(x)) {
        int bin = knots.bin(x);
        mass[bin] += share;
        if (x < lowest[bin]) {
          lowest[bin] = x;
        }
        if (x > highest[bin]) {
          highest[bin] = x;
        }
      }
    }
  }
}
