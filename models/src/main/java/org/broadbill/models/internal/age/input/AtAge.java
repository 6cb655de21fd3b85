package org.broadbill.models.internal.age.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.input.Fields;

/** Values by year and age, from a tidy table or from one with a column an age. */
public record AtAge(String source, NavigableMap<Integer, NavigableMap<Integer, Double>> byYear) {

  static final int OLDEST = 200;

  /** A table before and after FPCA. */
  public record Smoothed(AtAge raw, AtAge smooth) {}

  static AtAge of(String source, YearsAndAges span, ToDoubleBiFunction<Integer, Integer> value) {
    AtAge values = new AtAge(source, new TreeMap<>());
    for (int year : span.years()) {
      span.ages().forEach(age -> values.inYear(year).put(age, value.applyAsDouble(year, age)));
    }
    return values;
  }

  /** The numbers of a known array along the years and ages. */
  public static AtAge of(YearsAndAges span, Expr array) {
    var values = Arrays.stream(array.along(span.year(), span.age()).values()).iterator();
    return of("", span, (year, age) -> values.nextDouble());
  }

  /** The values lie from 0 to {@code most}; NaN where they are missing. */
  static AtAge read(AgeRows rows, String key, double most) {
    Table table = rows.table();
    AtAge values = new AtAge(table.source(), new TreeMap<>());
    List<Table.Column> ages = ageColumns(rows);
    if (ages.isEmpty()) {
      Table.Column age = table.column("age");
      Table.Column value = valueColumn(rows, key);
      rows.forEach(
          row -> values.put(rows, Fields.whole(age, row, OLDEST, "an age"), value, row, most));
    } else {
      rows.forEach(
          row -> ages.forEach(column -> values.put(rows, age(column, ages), column, row, most)));
    }
    return values;
  }

  /** Those that {@link #read} takes, beside the year. */
  static List<Table.Column> columns(AgeRows rows, String key) {
    List<Table.Column> ages = ageColumns(rows);
    return ages.isEmpty() ? List.of(rows.column("age"), valueColumn(rows, key)) : ages;
  }

  /** NaN for a cell that is missing or absent. */
  public double at(int year, int age) {
    return byYear.getOrDefault(year, Collections.emptyNavigableMap()).getOrDefault(age, Double.NaN);
  }

  /** A cell that the catches call for. */
  double needed(int year, int age, AtAge catches) {
    if (Double.isNaN(at(year, age))) {
      throw new InputException(
          "%s has no value for age %s in %s. It has %s, and %s has %s. Fill the gap, by hand or with data.smooth, or narrow data.ages, data.first_year or data.last_year."
                  .formatted(source, age, year, span(), catches.source, catches.span())
              + catches.youngerPlusGroup(year));
    }
    return at(year, age);
  }

  /** A further cure for a message, if this year's values stop short of the oldest age. */
  String youngerPlusGroup(int year) {
    if (from(year, 0).findAny().isEmpty() || !Double.isNaN(at(year, lastAge()))) {
      return "";
    }
    int youngest =
        byYear.keySet().stream()
            .flatMapToInt(
                y -> IntStream.rangeClosed(0, OLDEST).filter(a -> at(y, a) >= 0).max().stream())
            .min()
            .orElseThrow();
    return " If the plus group was younger then, set data.ages: [%s, %s]."
        .formatted(firstAge(), youngest);
  }

  /** As a tidy table of this name. */
  public Table tidy(String name) {
    List<List<String>> rows = new ArrayList<>();
    for (var year : byYear.entrySet()) {
      for (var age : year.getValue().entrySet()) {
        String value = age.getValue().isNaN() ? "NA" : Wording.exact(age.getValue());
        rows.add(List.of(year.getKey().toString(), age.getKey().toString(), value));
      }
    }
    return Table.of(name + ".csv", List.of("year", "age", "value"), rows);
  }

  int firstAge() {
    return byYear.values().stream().mapToInt(NavigableMap::firstKey).min().orElseThrow();
  }

  int lastAge() {
    return byYear.values().stream().mapToInt(NavigableMap::lastKey).max().orElseThrow();
  }

  /** The values at this age and all older ones that are not missing. */
  DoubleStream from(int year, int age) {
    return byYear.getOrDefault(year, Collections.emptyNavigableMap()).tailMap(age).values().stream()
        .mapToDouble(value -> value)
        .filter(Double::isFinite);
  }

  AtAge upTo(int year) {
    return new AtAge(source, byYear.headMap(year, true));
  }

  String span() {
    return byYear.isEmpty()
        ? "no years"
        : "years %s to %s and ages %s to %s"
            .formatted(byYear.firstKey(), byYear.lastKey(), firstAge(), lastAge());
  }

  private NavigableMap<Integer, Double> inYear(int year) {
    return byYear.computeIfAbsent(year, first -> new TreeMap<>());
  }

  private void put(AgeRows rows, int age, Table.Column column, int row, double most) {
    int year = rows.year(row);
    if (inYear(year).put(age, rows.amount(column, row, most)) != null) {
      throw column.error(row, "age " + age + " in " + year + " is repeated. Keep one value.");
    }
  }

  /** None in a tidy table. */
  private static List<Table.Column> ageColumns(AgeRows rows) {
    String numbered = "(?i)(age[ _.]?|[xa])?\\d{1,2}\\+?";
    // R writes 6+ as X6., and ICES as +gp.
    String header =
        rows.keys().takesAllAsIs()
            ? numbered
            : numbered + "(\\.|[ _.]?plus|[ _.]?gp)?|x?[+.]gp|plus([ _.]?group)?";
    return rows.table().find("age").isPresent()
        ? List.of()
        : rows.table().columns().stream().filter(column -> column.name().matches(header)).toList();
  }

  /** A plus group with no number follows the age before it. */
  private static int age(Table.Column column, List<Table.Column> ages) {
    String digits = column.name().replaceAll("\\D", "");
    int at = ages.indexOf(column);
    return !digits.isEmpty()
        ? Integer.parseInt(digits)
        : at == 0 ? 0 : age(ages.get(at - 1), ages) + 1;
  }

  /** Among several, the one that is named for this key of the config. */
  private static Table.Column valueColumn(AgeRows rows, String key) {
    String shortName =
        key.endsWith("weight") ? "weight" : key.equals("natural_mortality") ? "m" : key;
    List<Table.Column> rest =
        rows.table().columns().stream()
            .filter(column -> !column.name().matches("(?i)year|yr|age"))
            .toList();
    return rest.size() == 1
        ? rest.get(0)
        : rows.column("value", key, shortName, "catch", "weight", "maturity", "m");
  }
}
