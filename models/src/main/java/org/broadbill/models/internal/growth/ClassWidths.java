package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.models.internal.growth.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.Histogram.SizeClass;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/** Gives both edges to classes that are known by one number, and bins fine measurements. */
final class ClassWidths {
  private static final String KEY = "data.class_width";
  private static final double SLACK = 1e-6;

  /** A stratum with fewer gaps takes the step of the whole table. */
  private static final int LEAST_GAPS = 4;

  /**
   * Lengths are binned if the middle 90% of the fish span more steps than this, to half as many.
   */
  private static final int MOST_STEPS = 100;

  private final Tallies tallies;
  private final String source;
  private final @Nullable Double given;
  private final boolean openEnded;
  private final OptionalDouble tableStep;
  private final Set<Double> steps = new TreeSet<>();
  private final List<Double> bins = new ArrayList<>();
  private int uneven;

  ClassWidths(Tallies tallies, String source, @Nullable Double given) {
    this.tallies = tallies;
    this.source = source;
    this.given = given;
    if (tallies.label() == null) {
      Keys.refuse(KEY, given, "where both edges of each class are given");
    }
    openEnded = tallies.all().anyMatch(c -> c.lower() == Double.POSITIVE_INFINITY);
    List<Double> within =
        tallies.strata().values().stream().flatMap(s -> gaps(s.stream()).stream()).toList();
    List<Double> gaps = within.isEmpty() ? gaps(tallies.all()) : within;
    tableStep = gaps.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Gaps.commonest(gaps));
  }

  Histogram histogram(List<SizeClass> stratum) {
    ClassLabel label = tallies.label();
    List<SizeClass> closed = stratum.stream().filter(c -> !OpenClasses.isOpen(c)).toList();
    if (label == null || Histogram.of(closed).classes().isEmpty()) {
      return Histogram.of(
          label == null ? stratum : stratum.stream().filter(OpenClasses::isOpen).toList());
    }
    if (label == ClassLabel.UPPER && openEnded) {
      return Histogram.of(partition(stratum));
    }
    List<SizeClass> classes = new ArrayList<>(regular(closed, label));
    double step = step(gaps(closed.stream()), label);
    stratum.stream()
        .filter(OpenClasses::isOpen)
        .forEach(open -> classes.add(OpenClasses.beside(open, closed, below(step, label), step)));
    return Histogram.of(classes);
  }

  /** How far a class's lower edge lies below its label. */
  private static double below(double step, ClassLabel label) {
    return switch (label) {
      case LOWER -> 0;
      case MIDPOINT -> step / 2;
      case UPPER -> step;
    };
  }

  /** Says what was inferred for the histograms made so far. */
  void report(Notes notes) {
    if (tallies.label() == ClassLabel.UPPER && openEnded) {
      notes.describe(
          "The upper edges of %s end in Inf, so the first and last classes are open."
              .formatted(source));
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
  @Nullable Double resolved() {
    return given == null && steps.size() == 1 && bins.isEmpty() ? steps.iterator().next() : given;
  }

  /** Each class starts where the one before ends, as in Macdonald and Pitcher (1979). */
  private List<SizeClass> partition(List<SizeClass> stratum) {
    TreeSet<Double> edges =
        stratum.stream().map(SizeClass::upper).collect(Collectors.toCollection(TreeSet::new));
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

  private List<SizeClass> regular(List<SizeClass> stratum, ClassLabel label) {
    List<Double> gaps = gaps(stratum.stream());
    double step = step(gaps, label);
    double below = below(step, label);
    Histogram points = Histogram.of(stratum);
    double width = given != null ? given : automaticWidth(points, step);
    if (width <= step * (1 + SLACK)) {
      steps.add(step);
      if (given == null
          && label != ClassLabel.MIDPOINT
          && !gaps.stream().allMatch(gap -> isWhole(gap / step))) {
        uneven++;
      }
      return points.classes().stream().map(c -> sized(c.lower() - below, step, c)).toList();
    }
    bins.add(width);
    // Bins start at the edge of a step, so that rounded measurements do not shift the mean.
    double first = points.classes().get(0).lower();
    return points.classes().stream()
        .map(
            c ->
                sized(
                    first
                        - below
                        + width * Math.floor((c.lower() - first + step / 2) / width + SLACK),
                    width,
                    c))
        .toList();
  }

  /** How finely the lengths are recorded. */
  private double step(List<Double> gaps, ClassLabel label) {
    OptionalDouble inferred =
        gaps.size() < LEAST_GAPS ? tableStep : OptionalDouble.of(Gaps.commonest(gaps));
    if (given == null) {
      return inferred.orElseThrow(
          () ->
              InputException.atKey(
                  KEY,
                  source
                      + " has only one length, so the width of its class is unknown. Give it here."));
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

  private static SizeClass sized(double lower, double width, SizeClass point) {
    return new SizeClass(lower, lower + width, point.count());
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) < 0.01;
  }

  private static List<Double> gaps(Stream<SizeClass> classes) {
    return Gaps.between(classes.filter(c -> !OpenClasses.isOpen(c)).mapToDouble(SizeClass::lower));
  }
}
