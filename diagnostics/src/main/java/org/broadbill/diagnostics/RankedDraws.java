package org.broadbill.diagnostics;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.broadbill.core.internal.Argsort;
import org.broadbill.diagnostics.Convergence.Mixing;

/** One variable sorted once, and every statistic that rests on that order. */
final class RankedDraws {
  // The normal CDF at -1 and 1, rounded as R's posterior package has it.
  private static final double ONE_SD_BELOW = 0.1586553;
  private static final double ONE_SD_ABOVE = 0.8413447;

  private final int chains;
  private final double[] draws;
  private final int[] order;
  private final double[] sorted;
  private final boolean diagnosable;

  RankedDraws(double[][] chains) {
    this(Samples.pooled(chains), chains.length);
  }

  /** Takes the chains end to end. */
  RankedDraws(double[] draws, int chains) {
    this.chains = chains;
    this.draws = draws;
    order = Argsort.of(draws);
    sorted = Samples.defined(Argsort.arranged(draws, order));
    diagnosable = draws.length > 0 && Samples.allFinite(draws);
  }

  /** Over the draws that are not NaN. */
  double quantile(double p) {
    return Samples.quantile(sorted, p);
  }

  /** Whether it exists in every draw, and is no constant. */
  boolean varies() {
    return sorted.length == draws.length
        && sorted.length > 0
        && sorted[0] < sorted[sorted.length - 1];
  }

  Mixing mixing(NormalScores scores) {
    if (!diagnosable) {
      return new Mixing(Double.NaN, Double.NaN);
    }
    int[] kept = withoutMiddleDraws();
    var bulk = new SplitChains(scores.of(draws, kept), chains);
    double location = bulk.rhat();
    double scale = foldedRhat(scores, kept);
    // Two values equally far from the median fold to a constant, which says nothing about scale.
    return new Mixing(Double.isNaN(scale) ? location : Math.max(location, scale), bulk.ess());
  }

  double essTail() {
    return Math.min(essQuantile(0.05), essQuantile(0.95));
  }

  /** Half the width of the quantile's one-sd interval, found on the probability scale. */
  double mcseQuantile(double p) {
    double ess = essQuantile(p);
    if (Double.isNaN(ess)) {
      return Double.NaN;
    }
    var share = BetaDistribution.of(ess * p + 1, ess * (1 - p) + 1);
    int low = (int) Math.floor(share.inverseCumulativeProbability(ONE_SD_BELOW) * sorted.length);
    int high = (int) Math.ceil(share.inverseCumulativeProbability(ONE_SD_ABOVE) * sorted.length);
    return (sorted[high - 1] - sorted[Math.max(low, 1) - 1]) / 2;
  }

  private double essQuantile(double p) {
    double quantile = quantile(p);
    if (!diagnosable) {
      return Double.NaN;
    }
    double[] below = new double[draws.length];
    for (int i = 0; i < sorted.length && sorted[i] <= quantile; i++) {
      below[order[i]] = 1;
    }
    return new SplitChains(below, chains).ess();
  }

  /** R-hat of the distance from the median. */
  private double foldedRhat(NormalScores scores, int[] kept) {
    double median = quantile(0.5);
    double[] distance = new double[draws.length];
    for (int i = 0; i < draws.length; i++) {
      distance[i] = Math.abs(draws[i] - median);
    }
    return new SplitChains(scores.of(distance, merged(distance, kept)), chains).rhat();
  }

  /** Distance falls and then rises along the order, so the farthest draw left is at one end. */
  private static int[] merged(double[] distance, int[] order) {
    int[] merged = new int[order.length];
    int low = 0;
    int high = order.length - 1;
    for (int i = high; i >= 0; i--) {
      // Without a branch, which would be mispredicted half the time.
      int fromLow =
          (int) (Double.doubleToRawLongBits(distance[order[high]] - distance[order[low]]) >>> 63);
      merged[i] = order[high + fromLow * (low - high)];
      low += fromLow;
      high -= 1 - fromLow;
    }
    return merged;
  }

  private int[] withoutMiddleDraws() {
    int n = draws.length / chains;
    if (n % 2 == 0) {
      return order;
    }
    boolean[] middle = new boolean[draws.length];
    for (int chain = 0; chain < chains; chain++) {
      middle[chain * n + n / 2] = true;
    }
    int[] kept = new int[draws.length - chains];
    int count = 0;
    for (int position : order) {
      if (!middle[position]) {
        kept[count++] = position;
      }
    }
    return kept;
  }
}
