package org.broadbill.models.internal.age.input;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Reads the catch at age, the landings and their bounds.
 *
 * @param lastYear the last whose catches are fitted
 */
record FisheryReader(AgeFiles files, AtAge catches, YearsAndAges span, int lastYear, Notes notes) {
  Fishery read(AtAge catchWeights, @Nullable List<Double> boundsOfEveryYear) {
    List<Integer> catchYears = catchYears();
    Map<Integer, Double> totals = landings(catchWeights, catchYears);
    List<Integer> years = List.copyOf(totals.keySet());
    return new Fishery(
        catchYears,
        raisedToFloor(span.array(catchYears, this::caught), catchYears),
        years,
        byYear(years, totals::get),
        bounds(years, boundsOfEveryYear));
  }

  static Table.Column landingsColumn(AgeRows rows) {
    return rows.column("landings", "value", "catch");
  }

  /** The plus group adds up the older ages. NaN if it is missing. */
  private double caught(int year, int age) {
    return age < span.lastAge()
        ? catches.at(year, age)
        : catches.from(year, age).reduce(Double::sum).orElse(Double.NaN);
  }

  private List<Integer> catchYears() {
    List<Integer> years =
        yearsWhere(year -> span.ages().stream().mapToDouble(age -> caught(year, age)).sum() > 0);
    if (years.size() < 2) {
      throw new InputException(
          "%s has catches at all of ages %s to %s in under 2 years. Fill them in, or set data.ages."
              .formatted(catches.source(), span.firstAge(), span.lastAge()));
    }
    List<Integer> without = yearsWhere(year -> !years.contains(year));
    notes.describe(
        "The catch at age in %s covers %s years%s."
            .formatted(
                catches.source(),
                years.size(),
                without.isEmpty()
                    ? ""
                    : "; it is missing, partial or zero in %s, whose compositions are not fitted"
                        .formatted(AgeRows.listed(without))));
    return years;
  }

  /** From their own table, or else as catch times weight. */
  private Map<Integer, Double> landings(AtAge weights, List<Integer> catchYears) {
    Optional<AgeRows> table = files.find("landings");
    String source = table.map(rows -> rows.table().source()).orElse(weights.source());
    Map<Integer, Double> totals =
        table.map(FisheryReader::reported).orElseGet(() -> sumsOfProducts(weights, catchYears));
    totals.keySet().retainAll(yearsWhere(year -> totals.getOrDefault(year, 0.0) != 0));
    if (totals.isEmpty()) {
      throw new InputException(
          "%s gives no landings in the years of %s, %s to %s. Correct one of the files."
              .formatted(source, catches.source(), span.firstYear(), lastYear));
    }
    // A year without a total is still fished, at whatever F its neighbours and the surveys suggest.
    List<Integer> lost = yearsWhere(year -> !totals.containsKey(year));
    if (!lost.isEmpty()) {
      String warning =
          "The total catch of %s is not fitted, since %s. F there follows the years around it, and is not 0. %s";
      notes.warn(
          table.isPresent()
              ? warning.formatted(
                  AgeRows.listed(lost),
                  source + " has no landings above 0",
                  "Give the landings, or a small amount for a closed fishery.")
              : warning.formatted(
                  AgeRows.listed(lost),
                  "the catch at age in %s is missing, partial or zero, which loses the composition too"
                      .formatted(catches.source()),
                  "Fill in every age, or give the totals as data.landings."
                      + catches.youngerPlusGroup(lost.get(0))));
    }
    double divisor = requireNonNullElse(files.settings.landingsDivisor(), 1.0);
    totals.replaceAll((year, value) -> value / divisor);
    notes.describe(
        "Landings%s are fitted in %s years, and run from %s to %s."
            .formatted(
                table.isEmpty() ? ", as catch times weight," : "",
                totals.size(),
                Wording.rounded(Collections.min(totals.values())),
                Wording.rounded(Collections.max(totals.values()))));
    return totals;
  }

  /** A Lowestoft file's one value for a year stands under each of its ages, and counts once. */
  private static Map<Integer, Double> reported(AgeRows rows) {
    Table.Column column = landingsColumn(rows);
    Set<List<Object>> seen = new HashSet<>();
    List<Integer> once =
        rows.kept().stream()
            .filter(
                row -> seen.add(List.of(rows.table().line(row), rows.year(row), column.text(row))))
            .toList();
    return new AgeRows(rows.table(), rows.years(), once, rows.keys()).byYear(column);
  }

  private Map<Integer, Double> sumsOfProducts(AtAge weights, List<Integer> years) {
    Map<Integer, Double> sums = new TreeMap<>();
    for (int year : years) {
      sums.put(
          year,
          IntStream.rangeClosed(span.firstAge(), catches.lastAge())
              .filter(age -> catches.at(year, age) > 0)
              .mapToDouble(age -> catches.at(year, age) * weights.needed(year, age, catches))
              .sum());
    }
    return sums;
  }

  private Optional<Fishery.Bounds> bounds(List<Integer> years, @Nullable List<Double> everyYear) {
    AgeRows rows = files.find("bounds").orElse(null);
    if (rows == null) {
      return Optional.ofNullable(everyYear).map(both -> bounds(years, year -> both));
    }
    if (everyYear != null) {
      throw InputException.atKey(
          "options.landings_bounds", "data.bounds gives them by year. Remove one of the two.");
    }
    NavigableMap<Integer, Double> lower = rows.byYear(rows.column("lower"));
    NavigableMap<Integer, Double> upper = rows.byYear(rows.column("upper"));
    IntFunction<List<Double>> inYear =
        year -> {
          // A row holds until the next, so that one a period is enough.
          var from = lower.floorEntry(year);
          double to = from == null ? 0 : upper.getOrDefault(from.getKey(), 0.0);
          if (from == null || !(0 < from.getValue() && from.getValue() < to)) {
            throw new InputException(
                "%s has no usable bounds for the landings of %s. Give a row for that year or an earlier one, with a lower bound above 0 and a higher upper one."
                    .formatted(rows.table().source(), year));
          }
          return List.of(from.getValue(), to);
        };
    return Optional.of(bounds(years, inYear));
  }

  private Fishery.Bounds bounds(List<Integer> years, IntFunction<List<Double>> both) {
    return new Fishery.Bounds(
        byYear(years, year -> both.apply(year).get(0)),
        byYear(years, year -> both.apply(year).get(1)));
  }

  /** A logit needs every catch above zero. */
  private Expr raisedToFloor(Expr numbers, List<Integer> years) {
    double least = Arrays.stream(numbers.values()).filter(value -> value > 0).min().orElseThrow();
    double floor = requireNonNullElse(files.settings.catchFloor(), least / 2);
    noteRaised(floor, years);
    return numbers.atLeast(floor);
  }

  private void noteRaised(double floor, List<Integer> years) {
    Map<Integer, Long> raised = new TreeMap<>();
    for (int age : span.ages()) {
      raised.put(age, years.stream().filter(year -> caught(year, age) < floor).count());
    }
    raised.values().removeIf(count -> count == 0);
    if (!raised.isEmpty()) {
      Stream<String> counts =
          raised.keySet().stream().map(age -> raised.get(age) + " at age " + age);
      notes.remark(
          "Catches under %s (data.catch_floor) are raised to it, which the results can depend on: %s."
              .formatted(Wording.rounded(floor), AgeRows.listed(counts.toList())));
    }
    raised.values().removeIf(count -> 2 * count <= years.size());
    for (int age : raised.keySet()) {
      notes.warn(
          "Most catches at age %s are at the floor, so it sets that age's F. Consider leaving the age out with data.ages."
              .formatted(age));
    }
  }

  private List<Integer> yearsWhere(IntPredicate test) {
    return IntStream.rangeClosed(span.firstYear(), lastYear).filter(test).boxed().toList();
  }

  private Expr byYear(List<Integer> years, ToDoubleFunction<Integer> value) {
    return Expr.of(years.stream().mapToDouble(value).toArray()).along(span.year().only(years));
  }
}
