package org.broadbill.models.internal.growth;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.broadbill.core.Notes;
import org.broadbill.models.internal.growth.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.GrowthTables.Layout;
import org.broadbill.models.internal.growth.Histogram.SizeClass;
import org.broadbill.models.internal.growth.Labels.StratumKey;
import org.broadbill.models.internal.input.Prose;

/** Gives both edges to the classes of a wide table whose labels are unevenly spaced. */
final class VaryingWidths {
  /** So many equal gaps in a row are a width, and not empty classes that were left out. */
  private static final int RUN = 3;

  private VaryingWidths() {}

  /** Unchanged unless the widths vary. */
  static Tallies apply(Tallies tallies, String source, Notes notes) {
    ClassLabel label = tallies.label();
    boolean wide =
        tallies.layout() == Layout.CLASS_COLUMNS || tallies.layout() == Layout.CLASS_ROWS;
    double[] labels =
        tallies
            .all()
            .filter(c -> !OpenClasses.isOpen(c))
            .mapToDouble(SizeClass::lower)
            .distinct()
            .sorted()
            .toArray();
    List<Double> gaps = Gaps.between(Arrays.stream(labels));
    if (!wide || label == null || gaps.size() != labels.length - 1 || Set.copyOf(gaps).size() < 2) {
      return tallies;
    }
    if (!listsEveryClass(tallies, labels, gaps)) {
      notes.warn(
          "The classes of %s are unevenly spaced, and those between are taken as empty. If the widths vary, give each class as a range such as 40-45; if not, give data.class_width."
              .formatted(source));
      return tallies;
    }
    double[] edges = edges(labels, label);
    notes.describe(
        "The classes of %s vary in width, from %s: each ends where the next starts."
            .formatted(
                source,
                Prose.range(Gaps.between(Arrays.stream(edges)).stream().mapToDouble(gap -> gap))));
    Map<StratumKey, List<SizeClass>> strata = new HashMap<>();
    tallies
        .strata()
        .forEach(
            (key, classes) ->
                strata.put(key, classes.stream().map(c -> sized(c, labels, edges)).toList()));
    return new Tallies(tallies.layout(), null, strata);
  }

  /** An empty class in the list shows it, and so do gaps that no class left out could make. */
  private static boolean listsEveryClass(Tallies tallies, double[] labels, List<Double> gaps) {
    double least = Collections.min(gaps);
    return tallies
                .all()
                .filter(c -> c.count() > 0 && !OpenClasses.isOpen(c))
                .mapToDouble(SizeClass::lower)
                .distinct()
                .count()
            < labels.length
        || gaps.stream().anyMatch(gap -> Math.abs(gap / least - Math.rint(gap / least)) > 0.01)
        || gaps.stream()
            .anyMatch(
                gap ->
                    gap > least
                        && Collections.indexOfSubList(gaps, Collections.nCopies(RUN, gap)) >= 0);
  }

  /** A class at either end is as wide as its neighbour. */
  private static double[] edges(double[] labels, ClassLabel label) {
    int n = labels.length;
    double before = 2 * labels[0] - labels[1];
    double after = 2 * labels[n - 1] - labels[n - 2];
    double[] all =
        DoubleStream.concat(
                DoubleStream.of(before),
                DoubleStream.concat(Arrays.stream(labels), DoubleStream.of(after)))
            .toArray();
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
    double[] halfway =
        IntStream.range(1, midpoints.length)
            .mapToDouble(i -> (midpoints[i - 1] + midpoints[i]) / 2)
            .toArray();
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
    if (OpenClasses.isOpen(one)) {
      return Double.isInfinite(one.lower())
          ? new SizeClass(one.lower(), edges[0], one.count())
          : new SizeClass(edges[labels.length], one.upper(), one.count());
    }
    int at = Arrays.binarySearch(labels, one.lower());
    return new SizeClass(edges[at], edges[at + 1], one.count());
  }
}
