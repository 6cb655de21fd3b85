package org.broadbill.models.internal.input;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.broadbill.core.Table;

/** Tables made from others. Each row keeps its line, so that messages still name the place. */
final class Views {
  private Views() {}

  static IntStream rows(Table table) {
    return IntStream.range(0, table.size());
  }

  static List<String> names(Table table) {
    return table.columns().stream().map(Table.Column::name).toList();
  }

  static List<String> cells(Table table, int row) {
    return table.columns().stream().map(column -> column.text(row)).toList();
  }

  static Table select(Table table, int[] rows) {
    return rows.length == table.size()
        ? table
        : of(table, names(table), rows, i -> cells(table, rows[i]));
  }

  static Table renamed(Table table, Table.Column column, String name) {
    List<String> names = new ArrayList<>(names(table));
    names.set(table.columns().indexOf(column), name);
    return of(table, names, rows(table).toArray(), row -> cells(table, row));
  }

  static Table rewritten(Table table, BiFunction<Table.Column, String, String> change) {
    IntFunction<List<String>> cells =
        row -> table.columns().stream().map(each -> change.apply(each, each.text(row))).toList();
    return of(table, names(table), rows(table).toArray(), cells);
  }

  /**
   * Each new row is made when it is asked for, since a long table would not fit in memory as lists.
   *
   * @param origins the old row of each new one
   */
  static Table of(Table table, List<String> names, int[] origins, IntFunction<List<String>> cells) {
    List<List<String>> rows =
        new AbstractList<>() {
          @Override
          public List<String> get(int i) {
            return cells.apply(i);
          }

          @Override
          public int size() {
            return origins.length;
          }
        };
    return Table.of(table.source(), names, rows, Arrays.stream(origins).map(table::line).toArray());
  }
}
