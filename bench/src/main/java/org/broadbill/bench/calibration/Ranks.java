package org.broadbill.bench.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.math3.special.Gamma;

/** One variable's ranks over the replicates: uniform if the posterior is right. */
record Ranks(String variable, List<Integer> values) {
  /** A rank among 99 draws is from 0 to 99. */
  static final int LEVELS = 100;

  private static final int BINS = 10;
  private static final String SHADES = " .:-=+*#@";

  /** The lesser p-value of two tests of uniformity, doubled. */
  double p() {
    return Math.min(1, 2 * Math.min(binned(), smooth()));
  }

  /** A shade for each bin, "=" where it holds what is expected, then the counts. */
  String histogram() {
    var shades = new StringBuilder();
    for (int count : counts()) {
      shades.append(
          SHADES.charAt((int) Math.min(SHADES.length() - 1, Math.round(4 * count / expected()))));
    }
    return Arrays.stream(counts())
        .mapToObj(count -> String.format(Locale.ROOT, "%4d", count))
        .collect(Collectors.joining("", "|" + shades + "|", ""));
  }

  /** Pearson's test, for any shape. */
  private double binned() {
    return chiSquaredTail(
        Arrays.stream(counts()).mapToDouble(n -> Math.pow(n - expected(), 2) / expected()).sum(),
        BINS - 1);
  }

  /** Neyman's smooth test of order 2, which is keener for a bias or a wrong spread. */
  private double smooth() {
    double slope = 0;
    double bend = 0;
    for (int rank : values) {
      double u = (2.0 * rank + 1) / LEVELS - 1;
      slope += Math.sqrt(3) * u;
      bend += Math.sqrt(5) * (3 * u * u - 1) / 2;
    }
    return chiSquaredTail((slope * slope + bend * bend) / values.size(), 2);
  }

  private int[] counts() {
    int[] counts = new int[BINS];
    values.forEach(rank -> counts[rank * BINS / LEVELS]++);
    return counts;
  }

  private double expected() {
    return (double) values.size() / BINS;
  }

  private static double chiSquaredTail(double statistic, int freedom) {
    return Gamma.regularizedGammaQ(freedom / 2.0, statistic / 2);
  }
}
