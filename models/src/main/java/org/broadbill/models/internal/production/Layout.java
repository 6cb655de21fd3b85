package org.broadbill.models.internal.production;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Table.Column;

/**
 * A wide or a long table, seen as series by year.
 *
 * @param errors the {@code se} column of a long table, under the names of its series
 */
record Layout(Table table, boolean wide, List<Series> series, List<Series> errors) {
  static Layout of(Table table, List<Double> missing) {
    if (table.size() == 0 || table.columns().size() < 2) {
      throw new InputException(
          table.source() + " needs a column of years and one of values, with a row a year.");
    }
    Column year = yearColumn(table);
    List<Column> rest = new ArrayList<>(table.columns());
    rest.remove(year);
    table.find("row_names").ifPresent(rest::remove);
    Optional<Column> label = table.find("series").or(() -> table.find("fleet"));
    if (label.isEmpty()) {
      List<Series> series = new ArrayList<>();
      for (Column column : rest) {
        series.add(new Series(column.name(), new TreeMap<>()));
        for (int row = 0; row < table.size(); row++) {
          add(series.get(series.size() - 1), table, year, new Cell(column, row, missing));
        }
      }
      return new Layout(table, true, series, List.of());
    }
    Optional<Column> se = table.find("se");
    rest.remove(label.get());
    if (rest.size() > 1) {
      se.ifPresent(rest::remove);
    }
    Column value = rest.size() == 1 ? rest.get(0) : table.column("value");
    return new Layout(
        table,
        false,
        byLabel(table, year, label.get(), value, missing),
        se.map(column -> byLabel(table, year, label.get(), column, missing)).orElse(List.of()));
  }

  String source() {
    return table.source();
  }

  private static List<Series> byLabel(
      Table table, Column year, Column label, Column value, List<Double> missing) {
    Map<String, Series> all = new LinkedHashMap<>();
    for (int row = 0; row < table.size(); row++) {
      if (label.isMissing(row)) {
        throw label.error(row, "the series has no name. Give it one, or delete the row.");
      }
      String name = label.text(row);
      Series series =
          all.computeIfAbsent(
              name.toLowerCase(Locale.ROOT), key -> new Series(name, new TreeMap<>()));
      add(series, table, year, new Cell(value, row, missing));
    }
    return List.copyOf(all.values());
  }

  private static void add(Series series, Table table, Column years, Cell cell) {
    int year = year(years, cell.row());
    Cell earlier = series.cells().put(year, cell);
    if (earlier != null) {
      throw years.error(
          cell.row(),
          "%s is repeated: line %s already gives it for '%s'. Keep one row a year."
              .formatted(year, table.line(earlier.row()), series.name()));
    }
  }

  private static int year(Column years, int row) {
    if (years.isMissing(row)) {
      throw years.error(row, "the year is missing. Fill it in, or delete the row.");
    }
    if (!years.text(row).matches("\\d{1,4}(\\.0*)?")) {
      throw years.error(
          row,
          "'%s' is not a year. Write a whole year such as 1990, or delete the row."
              .formatted(years.text(row)));
    }
    return (int) years.number(row);
  }

  /** JABBA takes the first column whatever its name, which is safe only if it holds years. */
  private static Column yearColumn(Table table) {
    Column first = table.columns().get(0);
    boolean firstHoldsYears =
        IntStream.range(0, table.size())
            .allMatch(row -> first.text(row).matches("(1[6-9]|20)\\d\\d(\\.0*)?"));
    return Stream.of("year", "years", "yr", "yy")
        .flatMap(name -> table.find(name).stream())
        .findFirst()
        .orElseGet(() -> firstHoldsYears ? first : table.column("year"));
  }
}
