package org.broadbill.models.internal.age.input;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.DataKeys;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Years;

/** The rows of a table that has been opened. */
record AgeRows(Table table, Table.Column years, List<Integer> kept, DataKeys keys) {
  /** For a message: 1990, 1991, 1994. */
  static String listed(List<?> items) {
    return items.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }

  /** Reads each row. A fault in a year that is cut is passed over. */
  void forEach(IntConsumer read) {
    for (int row : kept) {
      keys.excusing(year(row), () -> read.accept(row));
    }
  }

  /** NaN if it is missing, or if it is at fault in a year that is cut. */
  double amount(Table.Column column, int row, double most) {
    double[] value = {Double.NaN};
    keys.excusing(year(row), () -> value[0] = Fields.amount(column, row, most));
    return value[0];
  }

  /** The first of these columns that the table has. */
  Table.Column column(String... names) {
    return Fields.column(table, names);
  }

  /** All of these columns that the table has. */
  List<Table.Column> present(String... names) {
    return Stream.of(names).flatMap(name -> table.find(name).stream()).toList();
  }

  int year(int row) {
    return Years.read(years, row);
  }

  /** One column by year, without its missing values. */
  NavigableMap<Integer, Double> byYear(Table.Column column) {
    NavigableMap<Integer, Double> values = new TreeMap<>();
    forEach(
        row -> {
          if (values.put(year(row), amount(column, row, Fields.HUGE)) != null) {
            throw column.error(
                row,
                year(row)
                    + " is repeated. Keep one row a year, or choose among them with data.where.");
          }
        });
    values.values().removeIf(value -> value.isNaN());
    return values;
  }
}
