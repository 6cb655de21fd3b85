package org.broadbill.diagnostics;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.broadbill.core.internal.kernel.Sums;

/** Turns weighted cells into unweighted draws. */
public final class Resampling {
  private Resampling() {}

  /**
   * The cell that supplies each row, as {@code [chain][iteration]}. Sampling is systematic, so each
   * cell's count is within 1 of its expectation; the rows are then shuffled.
   */
  public static int[][] allocate(
      Weights weights, int chains, int iterations, UniformRandomProvider rng) {
    // Rounding may leave the weights' sum just short of 1; the rest goes to a cell that has weight.
    int last = weights.size() - 1;
    while (last >= 0 && !(weights.of(last) > 0)) {
      last--;
    }
    if (last < 0) {
      throw new IllegalArgumentException("the weights are undefined");
    }
    int[] rows = new int[Math.multiplyExact(chains, iterations)];
    double offset = rng.nextDouble();
    int cell = 0;
    double reached = weights.of(0);
    for (int row = 0; row < rows.length; row++) {
      while (cell < last && reached <= (row + offset) / rows.length) {
        reached += weights.of(++cell);
      }
      rows[row] = cell;
    }
    ArraySampler.shuffle(rng, rows);
    int[][] allocation = new int[chains][];
    Arrays.setAll(allocation, c -> Arrays.copyOfRange(rows, c * iterations, (c + 1) * iterations));
    return allocation;
  }

  /**
   * For each chain, so many of its iterations in proportion to their weights: systematic, and still
   * in order, so that a draw picked twice shows as autocorrelation.
   */
  public static int[][] inOrder(double[][] weights, int count, UniformRandomProvider random) {
    int[][] picks = new int[weights.length][count];
    for (int c = 0; c < weights.length; c++) {
      double[] chain = weights[c];
      double spacing = Sums.sum(chain, 0, chain.length) / count;
      double offset = random.nextDouble();
      int at = 0;
      double reached = chain[0];
      for (int k = 0; k < count; k++) {
        while (reached < (k + offset) * spacing && at < chain.length - 1) {
          reached += chain[++at];
        }
        picks[c][k] = at;
      }
    }
    return picks;
  }
}
