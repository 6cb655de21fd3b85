package org.broadbill.models.internal.input;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** What the values of a series show it to be, beside other series and the catches. */
final class Likeness {
  /** Fewer years could agree by chance. */
  private static final int FEWEST = 5;

  /**
   * Logarithms that vary less than this about a constant are tied by a formula, and not by nature.
   */
  private static final double TIED = 0.02;

  /** Two fleets seldom stay this close in logarithms while their catch changes by half. */
  private static final double ALIKE = 0.1;

  /** Pounds in a kilogram, and kilograms and pounds in a tonne. */
  private static final List<Double> UNITS = List.of(2.2046, 1000.0, 2204.6);

  /** Pairs and triples are tried only among so many series. */
  private static final int MOST_SERIES = 40;

  private final Map<Integer, Double> catches;
  private final IdentityHashMap<Series, NavigableMap<Integer, Double>> numbers =
      new IdentityHashMap<>();

  Likeness(Map<Integer, Double> catches) {
    this.catches = catches;
  }

  /** What it is, if it is plainly no measurement. */
  Optional<String> alone(Series series) {
    List<Double> values = List.copyOf(of(series).values());
    if (values.size() >= 3 && Set.copyOf(values).size() == 1) {
      return Optional.of("a constant");
    }
    if (values.size() >= FEWEST
        && IntStream.range(1, values.size())
            .allMatch(i -> values.get(i) - values.get(i - 1) == 1)) {
      return Optional.of("a count of the rows");
    }
    return isTied(List.of(of(series), catches), 1, -1)
        ? Optional.of("the catch")
        : Optional.empty();
  }

  /**
   * Two series that lie evenly about a third in every year, on a plain or a log scale, are its
   * limits.
   */
  Map<Series, Series> bounds(List<Series> all) {
    Map<Series, Series> bounds = new LinkedHashMap<>();
    for (Series middle : few(all)) {
      for (Series low : all) {
        for (Series high : all) {
          if (brackets(of(low), of(middle), of(high))) {
            bounds.put(low, middle);
            bounds.put(high, middle);
          }
        }
      }
    }
    return bounds;
  }

  /** The pairs whose product is in proportion to the catch. */
  Map<Series, Series> efforts(List<Series> all) {
    Map<Series, Series> pairs = new LinkedHashMap<>();
    for (Series one : few(all)) {
      all.subList(all.indexOf(one) + 1, all.size()).stream()
          .filter(other -> isTied(List.of(of(one), of(other), catches), 1, 1, -1))
          .forEach(other -> pairs.put(one, other));
    }
    return pairs;
  }

  /** An earlier series to which this is in proportion. */
  Optional<Series> twin(Series series, List<Series> all) {
    return few(all).stream()
        .limit(all.indexOf(series))
        .filter(other -> isTied(List.of(of(series), of(other)), 1, -1))
        .findFirst();
  }

  /** Whether a series has the other's years, and lies on one side of it in all of them. */
  static boolean flanks(Series series, Series other) {
    NavigableMap<Integer, Double> own = series.numbers();
    NavigableMap<Integer, Double> theirs = other.numbers();
    return theirs.keySet().containsAll(own.keySet())
        && !own.equals(theirs)
        && (own.entrySet().stream()
                .allMatch(year -> year.getValue() <= theirs.getOrDefault(year.getKey(), 0.0))
            || own.entrySet().stream()
                .allMatch(year -> year.getValue() >= theirs.getOrDefault(year.getKey(), 0.0)));
  }

  /**
   * Whether two catches are alike in every year, as they stand or by a factor between units of
   * weight.
   */
  static boolean isSameCatch(Series one, Series other) {
    NavigableMap<Integer, Double> theirs = other.numbers();
    List<Map.Entry<Integer, Double>> both =
        one.numbers().entrySet().stream()
            .filter(year -> year.getValue() > 0 && theirs.getOrDefault(year.getKey(), 0.0) > 0)
            .toList();
    DoubleSummaryStatistics own =
        both.stream().mapToDouble(Map.Entry::getValue).summaryStatistics();
    DoubleSummaryStatistics ratios =
        both.stream()
            .mapToDouble(
                year ->
                    Math.abs(
                        StrictMath.log(year.getValue() / theirs.getOrDefault(year.getKey(), 0.0))))
            .summaryStatistics();
    return both.size() >= FEWEST
        && ((own.getMax() > 1.5 * own.getMin() && ratios.getMax() < ALIKE)
            || UNITS.stream()
                .map(StrictMath::log)
                .anyMatch(
                    unit ->
                        ratios.getMin() > unit - TIED / 4 && ratios.getMax() < unit + TIED / 4));
  }

  boolean isMonthLike(Series series) {
    return of(series).size() >= FEWEST
        && SeriesRoles.isWhole(series)
        && Collections.max(of(series).values()) <= 12;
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

  /** Whether this product of powers is all but constant, though its first factor is far from it. */
  private static boolean isTied(List<Map<Integer, Double>> factors, int... powers) {
    List<Integer> years =
        factors.get(0).keySet().stream()
            .filter(year -> factors.stream().allMatch(factor -> factor.getOrDefault(year, 0.0) > 0))
            .toList();
    IntFunction<Double> spread =
        count ->
            new StandardDeviation()
                .evaluate(
                    years.stream()
                        .mapToDouble(
                            year ->
                                IntStream.range(0, count)
                                    .mapToDouble(
                                        k ->
                                            powers[k]
                                                * StrictMath.log(
                                                    factors.get(k).getOrDefault(year, 0.0)))
                                    .sum())
                        .toArray());
    return years.size() >= FEWEST
        && spread.apply(powers.length) < Math.min(TIED, spread.apply(1) / 10);
  }

  private static List<Series> few(List<Series> all) {
    return all.size() > MOST_SERIES ? List.of() : all;
  }

  private NavigableMap<Integer, Double> of(Series series) {
    return numbers.computeIfAbsent(series, Series::numbers);
  }
}
