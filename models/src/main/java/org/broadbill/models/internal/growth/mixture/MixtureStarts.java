package org.broadbill.models.internal.growth.mixture;

import static org.broadbill.core.Reproducible.exp;
import static org.broadbill.core.Reproducible.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Fixed starting points for {@link GroupedEm}, in its units. */
final class MixtureStarts {
  private final double[] midpoints;
  private final double[] shares;

  MixtureStarts(GroupedEm em) {
    midpoints = em.midpoints();
    shares = em.shares();
  }

  /** Starts for one component more than the given fit has, which may be none. */
  List<double[]> after(double[] fit) {
    int k = fit.length / 3 + 1;
    List<double[]> starts = new ArrayList<>();
    starts.add(slices(k, share -> share));
    if (k > 1) {
      starts.add(slices(k, share -> share * share * share));
      starts.add(slices(k, share -> 1 - (1 - share) * (1 - share) * (1 - share)));
      starts.add(spread(k));
      starts.add(withSpike(fit));
      IntStream.range(0, k - 1).forEach(j -> starts.add(split(fit, 3 * j)));
    }
    return starts;
  }

  /** The moments of the fish between successive quantiles cut(j / k). */
  private double[] slices(int k, DoubleUnaryOperator cut) {
    double[] point = new double[3 * k];
    for (int j = 0; j < k; j++) {
      double from = cut.applyAsDouble((double) j / k);
      double to = cut.applyAsDouble((j + 1.0) / k);
      double passed = 0;
      double mean = 0;
      double square = 0;
      for (int c = 0; c < shares.length; c++) {
        double part =
            Math.max(0, Math.min(to, passed + shares[c]) - Math.max(from, passed)) / (to - from);
        passed += shares[c];
        mean += part * midpoints[c];
        square += part * midpoints[c] * midpoints[c];
      }
      put(point, 3 * j, to - from, mean, Math.sqrt(Math.max(0, square - mean * mean)));
    }
    return point;
  }

  /** Equal components, evenly spaced over the range. */
  private double[] spread(int k) {
    DoubleSummaryStatistics range = Arrays.stream(midpoints).summaryStatistics();
    double width = (range.getMax() - range.getMin()) / k;
    double[] point = new double[3 * k];
    for (int j = 0; j < k; j++) {
      put(point, 3 * j, 1.0 / k, range.getMin() + (j + 0.5) * width, width / 2);
    }
    return point;
  }

  /** The fit, with a narrow component at the class whose excess of fish has most deviance. */
  private double[] withSpike(double[] fit) {
    int worst = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < shares.length; c++) {
      double expected = Double.MIN_NORMAL;
      for (int at = 0; at < fit.length; at += 3) {
        double z = (midpoints[c] - fit[at + 1]) / fit[at + 2];
        expected += fit[at] * exp(-z * z / 2) / (fit[at + 2] * Math.sqrt(2 * Math.PI));
      }
      double deviance = shares[c] * log(shares[c] / expected) - shares[c] + expected;
      if (shares[c] > expected && deviance > most) {
        most = deviance;
        worst = c;
      }
    }
    double[] point = Arrays.copyOf(fit, fit.length + 3);
    put(point, fit.length, shares[worst], midpoints[worst], GroupedEm.LEAST_SD);
    return point;
  }

  /** The fit, with one component split in two of the same overall mean and variance. */
  private static double[] split(double[] fit, int at) {
    double[] point = Arrays.copyOf(fit, fit.length + 3);
    double sd = fit[at + 2];
    put(point, at, fit[at] / 2, fit[at + 1] - 0.8 * sd, 0.6 * sd);
    put(point, fit.length, fit[at] / 2, fit[at + 1] + 0.8 * sd, 0.6 * sd);
    return point;
  }

  private static void put(double[] point, int at, double weight, double mean, double sd) {
    point[at] = weight;
    point[at + 1] = mean;
    point[at + 2] = sd;
  }
}
