package org.broadbill.models.internal.growth.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.broadbill.core.Notes;
import org.broadbill.models.internal.growth.input.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.input.Prose;

/** Gives both edges to the classes of a wide table whose labels are unevenly spaced. */
final class VaryingWidths {
  /** So many equal gaps in a row are a width, and not empty classes that were left out. */
  private static final int RUN = 3;

  private VaryingWidths() {}

  /** Unchanged unless the widths vary. */
  static LengthCounts apply(LengthCounts counts, String source, Notes notes) {
    ClassLabel label = counts.label();
    if (label == null || !counts.isWide()) {
      return counts;
    }
    double[] labels = ClassWidths.labels(counts.all()).distinct().sorted().toArray();
    List<Double> gaps = ClassWidths.gaps(Arrays.stream(labels));
    if (gaps.size() != labels.length - 1 || Set.copyOf(gaps).size() < 2) {
      return counts;
    }
    if (!listsEveryClass(counts, labels, gaps)) {
      notes.warn(
          "The classes of %s are unevenly spaced, and those between are taken as empty. If the widths vary, give each class as a range such as 40-45; if not, give data.class_width."
              .formatted(source));
      return counts;
    }
    double[] edges = edges(labels, label);
    DoubleStream widths = ClassWidths.gaps(Arrays.stream(edges)).stream().mapToDouble(gap -> gap);
    notes.describe(
        "The classes of %s vary in width, from %s: each ends where the next starts."
            .formatted(source, Prose.range(widths)));
    var sized = new LengthCounts(counts.layout(), null);
    counts
        .strata()
        .forEach((key, all) -> all.forEach(c -> sized.of(key).add(sized(c, labels, edges))));
    return sized;
  }

  /** An empty class in the list shows it, and so do gaps that no class left out could make. */
  private static boolean listsEveryClass(LengthCounts counts, double[] labels, List<Double> gaps) {
    double least = Collections.min(gaps);
    Predicate<Double> runs =
        gap -> Collections.indexOfSubList(gaps, Collections.nCopies(RUN, gap)) >= 0;
    long filled = ClassWidths.labels(counts.all().filter(c -> c.count() > 0)).distinct().count();
    return filled < labels.length
        || !ClassWidths.areWholeSteps(gaps, least)
        || gaps.stream().filter(gap -> gap > least).anyMatch(runs);
  }

  /** A class at either end is as wide as its neighbour. */
  private static double[] edges(double[] labels, ClassLabel label) {
    int n = labels.length;
    double[] all = new double[n + 2];
    all[0] = 2 * labels[0] - labels[1];
    System.arraycopy(labels, 0, all, 1, n);
    all[n + 1] = 2 * labels[n - 1] - labels[n - 2];
    return switch (label) {
      case LOWER -> Arrays.copyOfRange(all, 1, n + 2);
      case UPPER -> Arrays.copyOfRange(all, 0, n + 1);
      case MIDPOINT -> aboutMidpoints(all);
    };
  }

  /**
   * Each edge mirrors the one before in their midpoint. If that leaves a class no room, edges lie
   * halfway.
   */
  private static double[] aboutMidpoints(double[] midpoints) {
    double[] halfway = new double[midpoints.length - 1];
    Arrays.setAll(halfway, i -> (midpoints[i] + midpoints[i + 1]) / 2);
    double[] edges = halfway.clone();
    for (int i = 1; i < edges.length; i++) {
      edges[i] = 2 * midpoints[i] - edges[i - 1];
      if (edges[i] >= midpoints[i + 1]) {
        return halfway;
      }
    }
    return edges;
  }

  private static SizeClass sized(SizeClass one, double[] labels, double[] edges) {
    if (one.isOpen()) {
      boolean below = Double.isInfinite(one.lower());
      return SizeClass.open(below, edges[below ? 0 : labels.length], one.count());
    }
    int at = Arrays.binarySearch(labels, one.lower());
    return new SizeClass(edges[at], edges[at + 1], one.count());
  }
}
