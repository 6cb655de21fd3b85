package org.broadbill.models.internal.age;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.Fields;

/** Values by year and age, from a tidy table or from one with a column an age. */
record AtAge(String source, NavigableMap<Integer, NavigableMap<Integer, Double>> byYear) {

  static final int OLDEST = 200;

  /** The values lie from 0 to {@code most}; NaN where they are missing. */
  static AtAge read(AgeRows rows, String key, double most) {
    Table table = rows.table();
    AtAge values = new AtAge(table.source(), new TreeMap<>());
    List<Table.Column> ages = ageColumns(rows);
    rows.forEach(
        row -> {
          if (ages.isEmpty()) {
            values.put(
                rows,
                Fields.whole(table.column("age"), row, OLDEST, "an age"),
                valueColumn(rows, key),
                row,
                most);
          } else {
            ages.forEach(column -> values.put(rows, age(column, ages), column, row, most));
          }
        });
    return values;
  }

  /** Those that {@link #read} takes, beside the year. */
  static List<Table.Column> columns(AgeRows rows, String key) {
    List<Table.Column> ages = ageColumns(rows);
    return ages.isEmpty() ? List.of(rows.column("age"), valueColumn(rows, key)) : ages;
  }

  /** NaN for a cell that is missing or absent. */
  double at(int year, int age) {
    return byYear.getOrDefault(year, Collections.emptyNavigableMap()).getOrDefault(age, Double.NaN);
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

  private void put(AgeRows rows, int age, Table.Column column, int row, double most) {
    int year = rows.year(row);
    if (byYear
            .computeIfAbsent(year, first -> new TreeMap<>())
            .put(age, rows.amount(column, row, most))
        != null) {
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
