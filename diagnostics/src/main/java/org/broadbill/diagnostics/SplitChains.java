package org.broadbill.diagnostics;

import java.util.Arrays;

/** R-hat and effective sample size of chains cut in half, so that a drift shows as disagreement. */
final class SplitChains {
  /** In shorter halves Geyer's sum ends before its first pair of lags. */
  private static final int SHORTEST_FOR_ESS = 6;

  private final int halves;
  private final int n;
  private final Autocovariance autocovariance;
  private final double within;
  private final double total;

  /** Takes the chains end to end. The middle draw of a chain of odd length is left out. */
  SplitChains(double[] draws, int chains) {
    this(draws, chains, 2);
  }

  /** The same statistics with each chain left whole. */
  static SplitChains unsplit(double[] draws, int chains) {
    return new SplitChains(draws, chains, 1);
  }

  private SplitChains(double[] draws, int chains, int parts) {
    int iterations = chains == 0 ? 0 : draws.length / chains;
    halves = parts * chains;
    n = iterations / parts;
    double[][] centred = new double[halves][];
    double[] means = new double[halves];
    for (int half = 0; half < halves; half++) {
      int start = half / parts * iterations + half % parts * (iterations - n);
      centred[half] = Arrays.copyOfRange(draws, start, start + n);
      means[half] = Samples.centre(centred[half]);
    }
    autocovariance = new Autocovariance(centred);
    double spread = n < 2 ? Double.NaN : autocovariance.at(0);
    within = spread * n / (n - 1);
    total = spread + (halves == 1 ? 0 : Samples.variance(means));
  }

  /** Infinite if the halves differ and none moves; NaN for a constant. */
  double rhat() {
    return Math.sqrt(total / within);
  }

  /** By Geyer's initial monotone sequence: pairs of lags are added while their sum is positive. */
  double ess() {
    if (n < SHORTEST_FOR_ESS || !(total > 0)) {
      return Double.NaN;
    }
    double even = 1;
    double pair = even + correlation(1);
    double smallestPair = pair;
    double tau = -1;
    for (int lag = 2; pair > 0 && lag < n - 3; lag += 2) {
      smallestPair = Math.min(smallestPair, pair);
      tau += 2 * smallestPair;
      even = correlation(lag);
      pair = even + correlation(lag + 1);
    }
    // Ending on an even lag steadies the estimate for antithetic chains, and so does the floor.
    if (even > 0 || pair >= 0) {
      tau += even;
    }
    double size = (double) halves * n;
    return size / Math.max(tau, 1 / StrictMath.log10(size));
  }

  private double correlation(int lag) {
    return 1 - (within - autocovariance.at(lag)) / total;
  }
}
