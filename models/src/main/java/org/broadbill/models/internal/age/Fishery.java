package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.jspecify.annotations.Nullable;

/**
 * What the fishery reported.
 *
 * @param atAge catch numbers; NaN in a year with no composition
 * @param landings NaN in a year that has none
 * @param bounds for each year of landings, the least and most that the true ones can be as
 *     multiples of them; empty for lognormal errors
 */
record Fishery(
    Expr atAge,
    List<Integer> composed,
    NavigableMap<Integer, Double> landings,
    Map<Integer, List<Double>> bounds) {
  static Fishery read(
      AgeTables tables,
      AgeOptions options,
      AtAge catches,
      AtAge catchWeights,
      Extent extent,
      int lastYear,
      Notes notes) {
    double[] atAge =
        extent.fill(
            (year, age) ->
                year > lastYear
                    ? Double.NaN
                    : age < extent.lastAge()
                        ? catches.at(year, age)
                        : catches.from(year, age).reduce(Double::sum).orElse(Double.NaN));
    IntFunction<DoubleStream> of =
        t -> Arrays.stream(extent.columns(extent.ages(), t)).mapToDouble(i -> atAge[i]);
    List<Integer> composed =
        IntStream.range(0, extent.years()).filter(t -> of.apply(t).sum() > 0).boxed().toList();
    if (composed.size() < 2) {
      throw new InputException(
          catches.source()
              + " has catches at all of ages "
              + extent.firstAge()
              + " to "
              + extent.lastAge()
              + " in under 2 years. Fill them in, or set data.ages.");
    }
    List<String> without =
        IntStream.rangeClosed(extent.firstYear(), lastYear)
            .filter(year -> !composed.contains(year - extent.firstYear()))
            .mapToObj(String::valueOf)
            .toList();
    notes.describe(
        "The catch at age in %s covers %s years%s."
            .formatted(
                catches.source(),
                composed.size(),
                without.isEmpty()
                    ? ""
                    : "; it is missing, partial or zero in "
                        + String.join(", ", without)
                        + ", whose compositions are not fitted"));

    NavigableMap<Integer, Double> landings =
        tables.landings() == null
            ? sumsOfProducts(catches, catchWeights, extent, composed)
            : landings(AgeRows.of(tables.landings(), tables));
    landings = new TreeMap<>(landings.subMap(extent.firstYear(), true, lastYear, true));
    landings.values().removeIf(value -> value == 0);
    if (landings.isEmpty()) {
      throw new InputException(
          (tables.landings() == null ? catchWeights.source() : tables.landings().source())
              + " gives no landings in the years of "
              + catches.source()
              + ", "
              + extent.firstYear()
              + " to "
              + lastYear
              + ". Correct one of the files.");
    }
    Set<Integer> totalled = landings.keySet();
    warnOfLostTotals(
        IntStream.rangeClosed(extent.firstYear(), lastYear)
            .boxed()
            .filter(year -> !totalled.contains(year))
            .toList(),
        tables.landings(),
        catches,
        notes);
    landings.replaceAll((year, value) -> value / requireNonNullElse(tables.landingsDivisor(), 1.0));
    notes.describe(
        "Landings%s are fitted in %s years, and run from %s to %s."
            .formatted(
                tables.landings() == null ? ", as catch times weight," : "",
                landings.size(),
                Wording.rounded(Collections.min(landings.values())),
                Wording.rounded(Collections.max(landings.values()))));
    raiseToFloor(atAge, tables.catchFloor(), extent, composed, notes);
    return new Fishery(
        Expr.of(atAge), composed, landings, bounds(tables, options, landings.keySet()));
  }

  static Table.Column landingsColumn(AgeRows rows) {
    return rows.column("landings", "value", "catch");
  }

  /**
   * A year without a total is still fished, at whatever F its neighbours and the surveys suggest.
   */
  private static void warnOfLostTotals(
      List<Integer> years, @Nullable Table landings, AtAge catches, Notes notes) {
    if (!years.isEmpty()) {
      notes.warn(
          "The total catch of %s is not fitted, since %s. F there follows the years around it, and is not 0. %s.%s"
              .formatted(
                  years.stream().map(String::valueOf).collect(Collectors.joining(", ")),
                  landings == null
                      ? "the catch at age in "
                          + catches.source()
                          + " is missing, partial or zero, which loses the composition too"
                      : landings.source() + " has no landings above 0",
                  landings == null
                      ? "Fill in every age, or give the totals as data.landings"
                      : "Give the landings, or a small amount for a closed fishery",
                  landings == null ? Biology.youngerPlusGroup(catches, years.get(0)) : ""));
    }
  }

  /** A Lowestoft file's one value for a year stands under each of its ages, and counts once. */
  private static NavigableMap<Integer, Double> landings(AgeRows rows) {
    Table.Column column = landingsColumn(rows);
    Set<List<Object>> seen = new HashSet<>();
    List<Integer> once =
        rows.kept().stream()
            .filter(
                row -> seen.add(List.of(rows.table().line(row), rows.year(row), column.text(row))))
            .toList();
    return new AgeRows(rows.table(), once, rows.keys()).byYear(column);
  }

  private static NavigableMap<Integer, Double> sumsOfProducts(
      AtAge catches, AtAge weights, Extent extent, List<Integer> composed) {
    NavigableMap<Integer, Double> sums = new TreeMap<>();
    for (int t : composed) {
      int year = extent.firstYear() + t;
      sums.put(
          year,
          IntStream.rangeClosed(extent.firstAge(), catches.lastAge())
              .filter(age -> catches.at(year, age) > 0)
              .mapToDouble(
                  age -> catches.at(year, age) * Biology.needed(weights, year, age, catches))
              .sum());
    }
    return sums;
  }

  private static Map<Integer, List<Double>> bounds(
      AgeTables tables, AgeOptions options, Set<Integer> years) {
    Map<Integer, List<Double>> bounds = new TreeMap<>();
    if (tables.bounds() == null) {
      Stream.ofNullable(options.bounds())
          .forEach(both -> years.forEach(year -> bounds.put(year, both)));
      return bounds;
    }
    if (options.bounds() != null) {
      throw InputException.atKey(
          "options.landings_bounds", "data.bounds gives them by year. Remove one of the two.");
    }
    AgeRows rows = AgeRows.of(tables.bounds(), tables);
    NavigableMap<Integer, Double> lower = rows.byYear(rows.column("lower"));
    NavigableMap<Integer, Double> upper = rows.byYear(rows.column("upper"));
    for (int year : years) {
      // A row holds until the next, so that one a period is enough.
      var from = lower.floorEntry(year);
      double to = from == null ? 0 : upper.getOrDefault(from.getKey(), 0.0);
      if (from == null || !(0 < from.getValue() && from.getValue() < to)) {
        throw new InputException(
            tables.bounds().source()
                + " has no usable bounds for the landings of "
                + year
                + ". Give a row for that year or an earlier one, with a lower bound above 0 and a higher upper one.");
      }
      bounds.put(year, List.of(from.getValue(), to));
    }
    return bounds;
  }

  /** A logit needs every catch above zero. */
  private static void raiseToFloor(
      double[] atAge, @Nullable Double given, Extent extent, List<Integer> composed, Notes notes) {
    int[] cells = extent.columns(extent.ages(), composed.stream().mapToInt(t -> t).toArray());
    double floor =
        requireNonNullElse(
            given,
            Arrays.stream(cells)
                    .mapToDouble(i -> atAge[i])
                    .filter(value -> value > 0)
                    .min()
                    .orElseThrow()
                / 2);
    Map<Integer, Integer> raised = new TreeMap<>();
    for (int i : cells) {
      if (atAge[i] < floor) {
        atAge[i] = floor;
        raised.merge(extent.firstAge() + i / extent.years(), 1, Integer::sum);
      }
    }
    if (!raised.isEmpty()) {
      notes.remark(
          "Catches under "
              + Wording.rounded(floor)
              + " (data.catch_floor) are raised to it, which the results can depend on: "
              + raised.entrySet().stream()
                  .map(age -> age.getValue() + " at age " + age.getKey())
                  .collect(Collectors.joining(", "))
              + ".");
    }
    raised.forEach(
        (age, count) -> {
          if (2 * count > composed.size()) {
            notes.warn(
                "Most catches at age "
                    + age
                    + " are at the floor, so it sets that age's F. Consider leaving the age out with data.ages.");
          }
        });
  }
}
