package org.broadbill.models.internal.growth.mixture;

import static org.broadbill.core.Reproducible.log;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;

/**
 * The likelihood of one histogram under a mixture of normals with one CV, as if it held fewer fish.
 * One thread may use it.
 */
final class HistogramLikelihood {
  /** The share of fish that belong to no cohort, and are spread evenly. */
  private static final double STRAYS = 0.005;

  private static final double REACH = 6;
  private static final int STEPS = 256;

  /** Phi in steps of 1 / STEPS. Beside the strays, its error is far below notice. */
  private static final double[] PHI =
      IntStream.rangeClosed(0, (int) (2 * REACH * STEPS) + 1)
          .mapToDouble(
              i -> NormalDistribution.of(0, 1).cumulativeProbability((double) i / STEPS - REACH))
          .toArray();

  /** The range in which a mode can be seen. */
  final double shortest;

  final double longest;

  private final double[] edges;
  private final int[] lower;
  private final int[] upper;
  private final double[] fish;
  private final double[] strays;
  private final double[] below;

  HistogramLikelihood(Histogram histogram, double effectiveFish) {
    // The independent fish that it stands for, as in a Dirichlet-multinomial of this concentration.
    double total = histogram.fish();
    double worth = total * (1 + effectiveFish) / (total + effectiveFish);
    List<SizeClass> classes = histogram.classes();
    DoubleStream ends =
        classes.stream().flatMapToDouble(c -> DoubleStream.of(c.lower(), c.upper()));
    edges = ends.sorted().distinct().toArray();
    lower = classes.stream().mapToInt(each -> Arrays.binarySearch(edges, each.lower())).toArray();
    upper = classes.stream().mapToInt(each -> Arrays.binarySearch(edges, each.upper())).toArray();
    fish = classes.stream().mapToDouble(each -> each.count() * worth / total).toArray();
    // A cohort may lie unseen among few fish, and far inside an open class.
    boolean few = worth < CohortStratum.MANY_FISH;
    boolean openBelow = Double.isInfinite(edges[0]);
    boolean openAbove = Double.isInfinite(edges[edges.length - 1]);
    double top = histogram.edges().max().orElseThrow();
    double median = histogram.quantile(0.5);
    longest = Math.min(top, 10 * median) * (few || openAbove ? 2.5 : 1.1);
    shortest =
        Math.max(histogram.edges().min().orElseThrow(), median / 20)
            / (few || openBelow ? 2.5 : 1.1);
    DoubleStream widths =
        classes.stream().mapToDouble(c -> c.isClosed() ? c.upper() - c.lower() : top / 10);
    strays = widths.map(width -> STRAYS * width / top).toArray();
    below = new double[edges.length];
  }

  double logLikelihood(double[] means, double[] shares, double cv) {
    Arrays.fill(below, 0);
    for (int t = 0; t < means.length; t++) {
      double perStep = STEPS / (cv * means[t]);
      for (int e = 0; e < edges.length; e++) {
        below[e] += shares[t] * phi((edges[e] - means[t]) * perStep + REACH * STEPS);
      }
    }
    double sum = 0;
    for (int c = 0; c < fish.length; c++) {
      sum += fish[c] * log((1 - STRAYS) * (below[upper[c]] - below[lower[c]]) + strays[c]);
    }
    return sum;
  }

  /** Interpolated at a place in the table. */
  private static double phi(double place) {
    int i = (int) place;
    return place <= 0
        ? 0
        : place >= 2 * REACH * STEPS ? 1 : PHI[i] + (place - i) * (PHI[i + 1] - PHI[i]);
  }
}
