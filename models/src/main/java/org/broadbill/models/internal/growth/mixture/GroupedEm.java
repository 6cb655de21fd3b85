package org.broadbill.models.internal.growth.mixture;

import static org.broadbill.core.Reproducible.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;

/**
 * The EM step for a normal mixture seen only as counts by class (McLachlan and Jones 1988).
 *
 * <p>Lengths are measured from the lowest edge in units of the widest class, so no step depends on
 * the user's unit. A point holds the weight, mean and SD of each component in turn.
 */
final class GroupedEm {
  static final double LEAST_SD = 0.5;
  private static final double LEAST_WEIGHT = 1e-9;

  /** Stands for an open end. */
  private static final double FAR = 1e12;

  /** Edges are rounded to this, so that those equal but for rounding are one. */
  private static final double GRAIN = 0x1p-24;

  /** A class less probable than this is in a far tail, and is computed on a scale of its own. */
  private static final double REMOTE = 1e-18;

  private final double origin;
  private final double unit;
  private final double span;
  private final double fish;
  private final double[] edges;
  private final int[] lower;
  private final int[] upper;
  private final double[] counts;
  private final List<NormalEdges> normals = new ArrayList<>();

  /** The histogram needs a closed class. */
  GroupedEm(Histogram histogram) {
    List<SizeClass> classes = histogram.classes();
    origin = histogram.edges().min().orElseThrow();
    unit = histogram.widths().max().orElseThrow();
    span = scaled(histogram.edges().max().orElseThrow());
    fish = histogram.fish();
    double[] from = classes.stream().mapToDouble(c -> scaled(c.lower())).toArray();
    double[] to = new double[from.length];
    Arrays.setAll(to, c -> Math.max(scaled(classes.get(c).upper()), from[c] + GRAIN));
    edges =
        DoubleStream.concat(Arrays.stream(from), Arrays.stream(to)).distinct().sorted().toArray();
    lower = Arrays.stream(from).mapToInt(x -> Arrays.binarySearch(edges, x)).toArray();
    upper = Arrays.stream(to).mapToInt(x -> Arrays.binarySearch(edges, x)).toArray();
    counts = histogram.counts();
  }

  /** The middle of each class; an open one counts as one unit wide. */
  double[] midpoints() {
    return IntStream.range(0, counts.length)
        .mapToDouble(c -> (Math.max(edges[lower[c]], -1) + Math.min(edges[upper[c]], span + 1)) / 2)
        .toArray();
  }

  /** Each class's share of the fish. */
  double[] shares() {
    return Arrays.stream(counts).map(count -> count / fish).toArray();
  }

  /** Writes the point that follows, and returns the log-likelihood of the one given. */
  double step(double[] point, double[] next) {
    int k = point.length / 3;
    while (normals.size() < k) {
      normals.add(new NormalEdges(edges.length + 2));
    }
    for (int j = 0; j < k; j++) {
      NormalEdges normal = normals.get(j);
      for (int e = 0; e < edges.length; e++) {
        normal.set(e, score(point, j, e), 0);
      }
    }
    Arrays.fill(next, 0);
    double logLikelihood = 0;
    for (int c = 0; c < counts.length; c++) {
      logLikelihood += counts[c] * expect(point, c, next);
    }
    for (int at = 0; at < point.length; at += 3) {
      double n = Math.max(next[at], Double.MIN_NORMAL);
      double shift = next[at + 1] / n;
      double variance = Math.max(0, next[at + 2] / n - shift * shift);
      next[at] = n / fish;
      next[at + 1] = point[at + 1] + point[at + 2] * shift;
      next[at + 2] = point[at + 2] * Math.sqrt(variance);
    }
    confine(next);
    return logLikelihood;
  }

  /** Moves a point within bounds. Those on means and large SDs only bind beside an open class. */
  void confine(double[] point) {
    double total = 0;
    for (int at = 0; at < point.length; at += 3) {
      point[at] = Math.max(point[at], LEAST_WEIGHT);
      point[at + 1] = Math.max(-span, Math.min(point[at + 1], 2 * span));
      point[at + 2] = Math.max(LEAST_SD, Math.min(point[at + 2], 2 * span));
      total += point[at];
    }
    for (int at = 0; at < point.length; at += 3) {
      point[at] /= total;
    }
  }

  /** A point in the user's unit. */
  Mixture mixture(double[] point, double logLikelihood) {
    List<Mode> modes = new ArrayList<>();
    for (int at = 0; at < point.length; at += 3) {
      modes.add(new Mode(origin + unit * point[at + 1], unit * point[at + 2], fish * point[at]));
    }
    modes.sort(Comparator.comparingDouble(Mode::mean));
    return new Mixture(List.copyOf(modes), logLikelihood);
  }

  /** Adds a class's expected fish, z and z^2 to each component; returns its log probability. */
  private double expect(double[] point, int c, double[] sums) {
    int a = lower[c];
    int b = upper[c];
    double lift = 0;
    double probability = probability(point, a, b);
    if (probability < REMOTE) {
      lift = setRemote(point, a, b);
      a = edges.length;
      b = a + 1;
      probability = probability(point, a, b);
    }
    double scale = counts[c] / probability;
    for (int j = 0; j < point.length / 3; j++) {
      NormalEdges normal = normals.get(j);
      double share = scale * point[3 * j];
      sums[3 * j] += share * normal.mass(a, b);
      sums[3 * j + 1] += share * normal.firstMoment(a, b);
      sums[3 * j + 2] += share * normal.secondMoment(a, b);
    }
    return log(probability) - lift;
  }

  /** Puts a class in the two spare edges, lifted until the nearest component is of order 1. */
  private double setRemote(double[] point, int a, int b) {
    double lift = Double.POSITIVE_INFINITY;
    for (int j = 0; j < point.length / 3; j++) {
      double distance = Math.max(0, Math.max(score(point, j, a), -score(point, j, b)));
      lift = Math.min(lift, distance * distance / 2);
    }
    for (int j = 0; j < point.length / 3; j++) {
      normals.get(j).set(edges.length, score(point, j, a), lift);
      normals.get(j).set(edges.length + 1, score(point, j, b), lift);
    }
    return lift;
  }

  private double probability(double[] point, int a, int b) {
    double sum = 0;
    for (int j = 0; j < point.length / 3; j++) {
      sum += point[3 * j] * normals.get(j).mass(a, b);
    }
    return sum;
  }

  private double score(double[] point, int j, int edge) {
    return (edges[edge] - point[3 * j + 1]) / point[3 * j + 2];
  }

  private double scaled(double length) {
    // Adding 0 turns -0 into 0, which a search would tell apart.
    return Math.max(-FAR, Math.min(GRAIN * Math.rint((length - origin) / unit / GRAIN), FAR)) + 0.0;
  }
}
