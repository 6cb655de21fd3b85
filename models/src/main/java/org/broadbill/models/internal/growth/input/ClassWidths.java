package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseUnused;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.models.internal.growth.input.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.mixture.Histogram;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/** Gives both edges to classes that are known by one number, and bins fine measurements. */
final class ClassWidths {
  private static final String KEY = "data.class_width";
  private static final double SLACK = 1e-6;
  private static final MathContext DIGITS = new MathContext(9);

  /** A stratum with fewer gaps takes the step of the whole table. */
  private static final int LEAST_GAPS = 4;

  /** If the middle 90% of the fish span more steps than this, they are binned to half as many. */
  private static final int MOST_STEPS = 100;

  private final LengthCounts counts;
  private final String source;
  private final @Nullable Double given;
  private final boolean endsInInfinity;
  private final Optional<Double> tableStep;
  private final Set<Double> steps = new TreeSet<>();
  private final List<Double> bins = new ArrayList<>();
  private int uneven;

  ClassWidths(LengthCounts counts, String source, @Nullable Double given) {
    this.counts = counts;
    this.source = source;
    this.given = given;
    if (counts.label() == null) {
      refuseUnused(KEY, given, "where both edges of each class are given");
    }
    endsInInfinity =
        counts.label() == ClassLabel.UPPER
            && counts.all().anyMatch(c -> c.lower() == Double.POSITIVE_INFINITY);
    List<Double> within =
        counts.strata().values().stream().flatMap(s -> gaps(labels(s.stream())).stream()).toList();
    List<Double> gaps = within.isEmpty() ? gaps(labels(counts.all())) : within;
    tableStep = gaps.isEmpty() ? Optional.empty() : Optional.of(commonest(gaps));
  }

  /** The numbers by which classes are known, but for the open ones. */
  static DoubleStream labels(Stream<SizeClass> classes) {
    return classes.filter(c -> !c.isOpen()).mapToDouble(SizeClass::lower);
  }

  /** From each distinct finite value to the next, free of the noise of decimal fractions. */
  static List<Double> gaps(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).distinct().sorted().toArray();
    return IntStream.range(1, sorted.length)
        .filter(i -> sorted[i] - sorted[i - 1] > 1e-12 * sorted[i])
        .mapToObj(i -> BigDecimal.valueOf(sorted[i] - sorted[i - 1]).round(DIGITS).doubleValue())
        .toList();
  }

  /** The smallest of the commonest. Unlike the smallest, a stray half unit does not change it. */
  static double commonest(List<Double> gaps) {
    Map<Double, Integer> counts = new TreeMap<>();
    gaps.forEach(gap -> counts.merge(gap, 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  static boolean areWholeSteps(List<Double> gaps, double step) {
    return gaps.stream().allMatch(gap -> Math.abs(gap / step - Math.rint(gap / step)) < 0.01);
  }

  Histogram histogram(StratumKey key) {
    List<SizeClass> stratum = counts.of(key);
    ClassLabel label = counts.label();
    if (label == null) {
      return Histogram.of(stratum);
    }
    List<SizeClass> open = stratum.stream().filter(SizeClass::isOpen).toList();
    Histogram points = Histogram.of(stratum.stream().filter(c -> !c.isOpen()).toList());
    if (points.classes().isEmpty()) {
      return Histogram.of(open);
    }
    if (endsInInfinity) {
      return Histogram.of(partition(stratum));
    }
    List<Double> gaps = gaps(labels(stratum.stream()));
    double step = step(gaps, label);
    // How far a class's lower edge lies below its label.
    double below = label == ClassLabel.LOWER ? 0 : label == ClassLabel.UPPER ? step : step / 2;
    double width = given != null ? given : automaticWidth(points, step);
    boolean binned = width > step * (1 + SLACK);
    if (binned) {
      bins.add(width);
    } else {
      steps.add(step);
      uneven += given == null && label != ClassLabel.MIDPOINT && !areWholeSteps(gaps, step) ? 1 : 0;
    }
    List<SizeClass> classes = new ArrayList<>();
    double first = points.classes().get(0).lower();
    for (SizeClass c : points.classes()) {
      // Bins start at the edge of a step, so that rounded measurements do not shift the mean.
      double bin = Math.floor((c.lower() - first + step / 2) / width + SLACK);
      double lower = binned ? first - below + width * bin : c.lower() - below;
      classes.add(new SizeClass(lower, lower + (binned ? width : step), c.count()));
    }
    open.forEach(
        c -> classes.add(beside(c, labels(stratum.stream()).summaryStatistics(), below, step)));
    return Histogram.of(classes);
  }

  /** Says what was inferred for the histograms made so far. */
  void report(Notes notes) {
    if (endsInInfinity) {
      notes.describe(
          "The upper edges of " + source + " end in Inf, so the first and last classes are open.");
    }
    if (given == null && !steps.isEmpty()) {
      notes.describe(
          "The class width of %s is taken as %s, the commonest gap between lengths in a stratum; %s overrides it."
              .formatted(source, Prose.range(steps.stream().mapToDouble(x -> x)), KEY));
    }
    if (!bins.isEmpty()) {
      notes.describe(
          "The finely measured lengths of %s are binned in classes of width %s."
              .formatted(
                  Prose.strata(bins.size()), Prose.range(bins.stream().mapToDouble(x -> x))));
    }
    if (uneven > 0) {
      notes.warn(
          "The class edges of %s in %s are unevenly spaced. If the widths vary, give both data.columns.lower and upper."
              .formatted(Prose.strata(uneven), source));
    }
  }

  /** The width that was given, or the inferred one if giving it would make the same histograms. */
  Optional<Double> resolved() {
    boolean single = given == null && steps.size() == 1 && bins.isEmpty();
    return single ? steps.stream().findFirst() : Optional.ofNullable(given);
  }

  /** Each class starts where the one before ends, as in Macdonald and Pitcher (1979). */
  private List<SizeClass> partition(List<SizeClass> stratum) {
    var edges = new TreeSet<>(stratum.stream().map(SizeClass::upper).toList());
    List<SizeClass> classes = new ArrayList<>();
    for (SizeClass c : stratum) {
      double lower = requireNonNullElse(edges.lower(c.upper()), Double.NEGATIVE_INFINITY);
      if (given != null && Double.isFinite(c.upper() - lower)) {
        lower = c.upper() - given;
      }
      classes.add(new SizeClass(lower, c.upper(), c.count()));
    }
    return classes;
  }

  /**
   * An open class begins where its neighbour ends. So "&gt;58" and "60+" mean the same after a
   * class 58 of width 2.
   */
  private static SizeClass beside(
      SizeClass open, DoubleSummaryStatistics labels, double below, double step) {
    double stated = Double.isInfinite(open.lower()) ? open.upper() : open.lower();
    // R turns both signs into "X.", so the place decides.
    boolean first = Double.isInfinite(open.lower()) && stated < labels.getMax();
    double neighbour = first ? labels.getMin() : labels.getMax();
    boolean adjoins = Math.abs(stated - neighbour) < 1.01 * step;
    double edge = (adjoins ? neighbour + (first ? 0 : step) : stated) - below;
    return SizeClass.open(first, edge, open.count());
  }

  /** How finely the lengths are recorded. */
  private double step(List<Double> gaps, ClassLabel label) {
    Optional<Double> inferred = gaps.size() < LEAST_GAPS ? tableStep : Optional.of(commonest(gaps));
    if (given == null) {
      String problem = " has only one length, so the width of its class is unknown. Give it here.";
      return inferred.orElseThrow(() -> InputException.atKey(KEY, source + problem));
    }
    double step = inferred.orElse(given);
    return label == ClassLabel.MIDPOINT && step * (1 + SLACK) < given ? step : given;
  }

  private static double automaticWidth(Histogram points, double step) {
    double spanned = (quantile(points, 0.95) - quantile(points, 0.05)) / step - SLACK;
    return spanned > MOST_STEPS ? step * Math.ceil(2 * spanned / MOST_STEPS) : step;
  }

  private static double quantile(Histogram points, double share) {
    double left = share * points.fish();
    int at = -1;
    while (left > 0) {
      left -= points.classes().get(++at).count();
    }
    return points.classes().get(Math.max(at, 0)).lower();
  }
}
