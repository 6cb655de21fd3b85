package org.broadbill.models.internal.growth.mixture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** The occupied classes of one stratum, in order. They may overlap, and be open at an end. */
public record Histogram(List<SizeClass> classes) {

  /** The fish from {@code lower} up to {@code upper}. */
  public record SizeClass(double lower, double upper, double count) {
    private static final Comparator<SizeClass> ORDER =
        Comparator.comparingDouble(SizeClass::lower)
            .thenComparingDouble(SizeClass::upper)
            .thenComparingDouble(SizeClass::count);

    /** Known by one number, which stands for both its edges. */
    public static SizeClass at(double label, double count) {
      return new SizeClass(label, label, count);
    }

    /** All the fish below an edge, or all above it. */
    public static SizeClass open(boolean below, double edge, double count) {
      return below
          ? new SizeClass(Double.NEGATIVE_INFINITY, edge, count)
          : new SizeClass(edge, Double.POSITIVE_INFINITY, count);
    }

    public boolean isOpen() {
      return Double.isInfinite(lower) != Double.isInfinite(upper);
    }

    public boolean isClosed() {
      return Double.isFinite(upper - lower);
    }
  }

  /** Adds up equal classes, in an order that is not the caller's, and drops empty ones. */
  public static Histogram of(List<SizeClass> parts) {
    List<SizeClass> classes = new ArrayList<>();
    for (SizeClass c : parts.stream().filter(p -> p.count > 0).sorted(SizeClass.ORDER).toList()) {
      int last = classes.size() - 1;
      boolean same =
          last >= 0 && classes.get(last).lower == c.lower && classes.get(last).upper == c.upper;
      classes.add(same ? new SizeClass(c.lower, c.upper, classes.remove(last).count + c.count) : c);
    }
    return new Histogram(List.copyOf(classes));
  }

  public double[] counts() {
    return classes.stream().mapToDouble(SizeClass::count).toArray();
  }

  public double fish() {
    return classes.stream().mapToDouble(SizeClass::count).sum();
  }

  /**
   * The length that this share of the fish is below. An open or very wide class counts as a usual
   * one.
   */
  public double quantile(double share) {
    double[] widths = widths().sorted().toArray();
    double usual = widths.length == 0 ? 0 : widths[(widths.length - 1) / 2];
    double left = share * fish();
    for (SizeClass each : classes) {
      if (left <= each.count) {
        return each.lower > 0
            ? each.lower + Math.min(usual, each.upper - each.lower) * left / each.count
            : Math.min(each.upper, edges().max().orElseThrow());
      }
      left -= each.count;
    }
    return edges().max().orElseThrow();
  }

  /** The widths of the closed classes. */
  public DoubleStream widths() {
    return classes.stream().filter(SizeClass::isClosed).mapToDouble(c -> c.upper - c.lower);
  }

  /** The finite edges, with repeats. */
  public DoubleStream edges() {
    return classes.stream()
        .flatMapToDouble(c -> DoubleStream.of(c.lower, c.upper))
        .filter(Double::isFinite);
  }
}
