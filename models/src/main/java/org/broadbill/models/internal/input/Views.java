package org.broadbill.models.internal.input;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.broadbill.core.Table;

/** Tables made from others. Each row keeps its line, so that messages still name the place. */
final class Views {
  /** The text of a cell, by its row in the old table and its column in the new. */
  interface Cells {
    String at(int row, int column);
  }

  private Views() {}

  static int[] allRows(Table table) {
    return IntStream.range(0, table.size()).toArray();
  }

  static List<String> names(Table table) {
    return table.columns().stream().map(Table.Column::name).toList();
  }

  static Table select(Table table, int[] rows) {
    return rows.length == table.size()
        ? table
        : of(table, names(table), rows, (row, c) -> table.columns().get(c).text(row));
  }

  static Table of(Table table, List<String> names, int[] rows, Cells cells) {
    return Table.of(
        table.source(),
        names,
        lazy(rows.length, i -> lazy(names.size(), c -> cells.at(rows[i], c))),
        Arrays.stream(rows).map(table::line).toArray());
  }

  /** A long table would not fit in memory as a list of lists. */
  static <T> List<T> lazy(int size, IntFunction<T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int i) {
        return element.apply(i);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
