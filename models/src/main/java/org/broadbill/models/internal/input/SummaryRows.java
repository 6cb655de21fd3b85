package org.broadbill.models.internal.input;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;

/** Finds the rows that are no data: totals and means, a row of units, and footnotes. */
final class SummaryRows {
  /** Each could also name a group, so it marks a summary only where it stands once. */
  private static final Pattern STATISTIC =
      Pattern.compile("(?i)sum|suma|min|max|minimum|maximum|sd|stdev|median|avg|count|overall");

  private final Table table;
  private final BitSet found = new BitSet();

  SummaryRows(Table table) {
    this.table = table;
  }

  /** Such a word in a column of numbers, or words in place of numbers at either end. */
  SummaryRows amongNumbers(List<Table.Column> columns) {
    List<Table.Column> numeric = columns.stream().filter(this::isNumeric).toList();
    numeric.forEach(
        column ->
            mark(column, text -> Meaning.isSummary(text) || STATISTIC.matcher(text).matches()));
    // Stock Synthesis gives these years to the catch before the data, and to the closing row.
    numeric.stream()
        .filter(column -> column.name().matches("(?i)year|yr"))
        .forEach(column -> mark(column, text -> text.matches("-9{3,4}")));
    if (table.columns().size() > 1 && columns.contains(table.columns().get(0))) {
      boolean blank = Views.cells(table, 0).stream().allMatch(Table::isMissing);
      found.set(0, found.get(0) || blank || isWords(0, numeric));
      for (int row = table.size() - 1;
          row > 0 && (found.get(row) || isWords(row, numeric));
          row--) {
        found.set(row);
      }
    }
    return this;
  }

  /** Such a word in a column of labels that has other labels too. */
  SummaryRows amongLabels(Table.Column column) {
    Map<String, Integer> counts = Spellings.counts(table, column);
    Predicate<String> isSummary =
        text ->
            STATISTIC.matcher(text).matches()
                ? counts.getOrDefault(text, 0) == 1
                : Meaning.isSummary(text);
    Set<String> words = counts.keySet().stream().filter(isSummary).collect(Collectors.toSet());
    if (words.size() < counts.size()) {
      mark(column, words::contains);
    }
    return this;
  }

  Table drop(Notes notes) {
    if (found.isEmpty()) {
      return table;
    }
    List<String> first = Views.cells(table, found.nextSetBit(0));
    List<Integer> lines = found.stream().mapToObj(table::line).distinct().toList();
    notes.warn(
        "Left out of %s: %s, as a total, a mean or a note ('%s'). To keep such rows, list their column in data.as_is."
            .formatted(
                table.source(),
                (lines.size() == 1 ? "line " : "lines ") + Prose.some(lines),
                Prose.some(first.stream().filter(text -> !text.isEmpty()).toList())));
    return Views.select(table, Views.rows(table).filter(row -> !found.get(row)).toArray());
  }

  private void mark(Table.Column column, Predicate<String> isSummary) {
    for (int row = 0; row < table.size(); row++) {
      if (!startsWithDigit(column.text(row)) || column.text(row).contains(" ")) {
        found.set(row, found.get(row) || isSummary.test(column.text(row)));
      }
    }
  }

  private boolean isNumeric(Table.Column column) {
    IntPredicate isNumber = row -> startsWithDigit(column.text(row));
    return Views.rows(table).filter(isNumber).count()
        > Views.rows(table).filter(isNumber.negate()).filter(row -> !column.isMissing(row)).count();
  }

  private boolean isWords(int row, List<Table.Column> numeric) {
    return numeric.stream().anyMatch(column -> !column.isMissing(row))
        && Views.cells(table, row).stream()
            .allMatch(text -> Double.isNaN(Fields.number(text)) && Years.parse(text).isEmpty());
  }

  private static boolean startsWithDigit(String text) {
    return !text.isEmpty() && Character.isDigit(text.charAt(0));
  }
}
