package org.broadbill.diagnostics.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.figure.Spread;

/** Where observed values lie among replicates of them. The ranks of a sound model are even. */
public final class PredictiveRanks {
  private static final double GOLDEN_RATIO = 0.618034;

  private PredictiveRanks() {}

  /** The percentage of the values in each of so many equal ranges of rank. */
  public static double[] histogram(double[] observed, List<Spread> replicates, int bins) {
    double[] shares = new double[bins];
    for (int i = 0; i < observed.length; i++) {
      // Ties, as among counts, are spread evenly over their ranks by the golden ratio.
      double below = replicates.get(i).shareBelow(observed[i]);
      double tied = replicates.get(i).shareBelow(Math.nextUp(observed[i])) - below;
      double rank = below + (i + 1) * GOLDEN_RATIO % 1 * tied;
      shares[Math.min(bins - 1, (int) (bins * rank))] += 100.0 / observed.length;
    }
    return shares;
  }

  /** How many of the values lie within their 95% intervals. */
  public static long covered(double[] observed, List<Spread> replicates) {
    return IntStream.range(0, observed.length)
        .filter(
            i ->
                observed[i] >= replicates.get(i).quantile(0.025)
                    && observed[i] <= replicates.get(i).quantile(0.975))
        .count();
  }
}
