package org.broadbill.models.internal.input;

import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** What the values of a series show it to be, beside other series and the catches. */
final class Likeness {
  /** Fewer years could agree by chance. */
  private static final int FEWEST = 5;

  /** Logarithms that vary less than this are tied by a formula, and not by nature. */
  private static final double TIED = 0.02;

  /** Two fleets seldom stay this close in logarithms while their catch changes by half. */
  private static final double ALIKE = 0.1;

  /** Pounds in a kilogram, and kilograms and pounds in a tonne. */
  private static final List<Double> UNITS = List.of(2.2046, 1000.0, 2204.6);

  /** Pairs and triples are tried only among so many series. */
  private static final int MOST_SERIES = 40;

  private Likeness() {}

  /** What it is, if it is plainly no measurement. */
  static Optional<String> alone(Series series, Map<Integer, Double> catches) {
    List<Double> values = List.copyOf(series.numbers().values());
    if (values.size() >= 3 && Set.copyOf(values).size() == 1) {
      return Optional.of("a constant");
    }
    if (values.size() >= FEWEST
        && IntStream.range(1, values.size())
            .allMatch(i -> values.get(i) - values.get(i - 1) == 1)) {
      return Optional.of("a count of the rows");
    }
    return isProportional(series, catches) ? Optional.of("the catch") : Optional.empty();
  }

  /** Two series that always lie evenly about a third, on a plain or log scale, are its limits. */
  static Map<Series, Series> bounds(List<Series> all) {
    Map<Series, Series> bounds = new LinkedHashMap<>();
    for (Series middle : few(all)) {
      for (Series low : all) {
        for (Series high : all) {
          if (brackets(low.numbers(), middle.numbers(), high.numbers())) {
            bounds.put(low, middle);
            bounds.put(high, middle);
          }
        }
      }
    }
    return bounds;
  }

  /** The pairs whose product is in proportion to the catch. */
  static Map<Series, Series> efforts(List<Series> all, Map<Integer, Double> catches) {
    Map<Series, Series> pairs = new LinkedHashMap<>();
    for (Series one : few(all)) {
      all.subList(all.indexOf(one) + 1, all.size()).stream()
          .filter(other -> isProportional(one, ratios(catches, other.numbers())))
          .forEach(other -> pairs.put(one, other));
    }
    return pairs;
  }

  /** An earlier series to which this is in proportion. */
  static Optional<Series> twin(Series series, List<Series> all) {
    return few(all).stream()
        .limit(all.indexOf(series))
        .filter(other -> isProportional(series, other.numbers()))
        .findFirst();
  }

  /** Whether a series has the other's years, and lies on one side of it in all of them. */
  static boolean flanks(Series series, Series other) {
    Map<Integer, Double> own = series.numbers();
    Map<Integer, Double> theirs = other.numbers();
    DoubleSummaryStatistics gaps =
        own.entrySet().stream()
            .mapToDouble(year -> year.getValue() - theirs.getOrDefault(year.getKey(), Double.NaN))
            .summaryStatistics();
    return !own.equals(theirs) && (gaps.getMax() <= 0 || gaps.getMin() >= 0);
  }

  /** Whether two catches are alike in every year, as they stand or in two units of weight. */
  static boolean isSameCatch(Series one, Series other) {
    Map<Integer, Double> ratios = ratios(one.numbers(), other.numbers());
    var own = ratios.keySet().stream().mapToDouble(one.numbers()::get).summaryStatistics();
    var apart = logs(ratios.values().stream()).map(Math::abs).summaryStatistics();
    DoublePredicate isFactor =
        unit -> apart.getMin() > unit - TIED / 4 && apart.getMax() < unit + TIED / 4;
    return ratios.size() >= FEWEST
        && ((own.getMax() > 1.5 * own.getMin() && apart.getMax() < ALIKE)
            || logs(UNITS.stream()).anyMatch(isFactor));
  }

  static boolean isMonthLike(Series series) {
    Collection<Double> values = series.numbers().values();
    return values.size() >= FEWEST && series.isWhole() && Collections.max(values) <= 12;
  }

  private static boolean brackets(
      Map<Integer, Double> low, Map<Integer, Double> middle, Map<Integer, Double> high) {
    if (middle.size() < FEWEST
        || !middle.keySet().equals(low.keySet())
        || !middle.keySet().equals(high.keySet())) {
      return false;
    }
    boolean plain = true;
    boolean log = true;
    for (Map.Entry<Integer, Double> year : middle.entrySet()) {
      double below = low.getOrDefault(year.getKey(), 0.0) / year.getValue();
      double above = high.getOrDefault(year.getKey(), 0.0) / year.getValue();
      double slack = Math.min(2 * TIED, (above - below) / 10);
      plain &= below < 1 && above > 1 && Math.abs(below + above - 2) < slack;
      log &= below < 1 && above > 1 && Math.abs(below * above - 1) < slack;
    }
    return plain || log;
  }

  /** Whether the ratio is all but constant, though the series itself is far from it. */
  private static boolean isProportional(Series series, Map<Integer, Double> other) {
    Map<Integer, Double> ratios = ratios(series.numbers(), other);
    return ratios.size() >= FEWEST
        && logSd(ratios.values().stream())
            < Math.min(TIED, logSd(ratios.keySet().stream().map(series.numbers()::get)) / 10);
  }

  /** In the years when both are above 0. */
  private static Map<Integer, Double> ratios(Map<Integer, Double> top, Map<Integer, Double> under) {
    Map<Integer, Double> ratios = new TreeMap<>(top);
    ratios.entrySet().removeIf(t -> t.getValue() <= 0 || under.getOrDefault(t.getKey(), 0.0) <= 0);
    ratios.replaceAll((year, value) -> value / under.getOrDefault(year, 0.0));
    return ratios;
  }

  private static double logSd(Stream<Double> values) {
    return new StandardDeviation().evaluate(logs(values).toArray());
  }

  private static DoubleStream logs(Stream<Double> values) {
    return values.mapToDouble(StrictMath::log);
  }

  private static List<Series> few(List<Series> all) {
    return all.size() > MOST_SERIES ? List.of() : all;
  }
}
