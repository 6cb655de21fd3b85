package org.broadbill.models.internal.input;

import java.util.Collection;
import java.util.List;
import org.broadbill.core.Table;

/** Names the columns of a table that a model passes over, so that none is taken to count. */
public final class UnusedColumns {
  private UnusedColumns() {}

  /**
   * A column of numbers, such as a CV, may have been meant for the fit and gets a warning. One of
   * text gets a remark, and one that holds only blanks and zeros in these rows says nothing.
   */
  public static void report(
      Table table, List<Integer> rows, Collection<Table.Column> used, String uses, Intake notes) {
    for (Table.Column column : table.columns()) {
      List<String> cells =
          rows.stream()
              .filter(
                  row ->
                      !used.contains(column) && !notes.isFiltered(column) && !column.isMissing(row))
              .map(column::text)
              .filter(text -> !text.matches("0*\\.?0*"))
              .toList();
      String unused = "Column '%s' of %s is not used".formatted(column.name(), table.source());
      if (cells.stream().anyMatch(text -> text.matches("[+-]?[\\d.]++([eE][+-]?\\d++)?%?"))) {
        notes.warn(unused + ": " + uses + ". Delete the column if that is as you meant.");
      } else if (!cells.isEmpty()) {
        notes.remark(unused + ".");
      }
    }
  }
}
