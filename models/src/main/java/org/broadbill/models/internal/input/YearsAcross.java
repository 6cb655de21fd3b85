package org.broadbill.models.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Table;

/** Turns a table with a column a year into one with a row for each of its cells. */
final class YearsAcross {
  private YearsAcross() {}

  /** Whether most columns are years, and none holds years. */
  static boolean is(Table table) {
    long years = table.columns().stream().filter(YearsAcross::isYear).count();
    return years >= 2
        && 2 * years >= table.columns().size()
        && Stream.of("year", "yr", "value").allMatch(name -> table.find(name).isEmpty());
  }

  /** The other columns, then year and value. If there is one other, it gets this name. */
  static Table melt(Table table, String rowName, Intake notes) {
    List<Table.Column> years = table.columns().stream().filter(YearsAcross::isYear).toList();
    List<Table.Column> labels = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      if (Meaning.isSummary(column.name())) {
        notes.warn("'%s' in %s is left out as a total.".formatted(column.name(), table.source()));
      } else if (!isYear(column)) {
        labels.add(column);
      }
    }
    List<String> names = new ArrayList<>(labels.stream().map(Table.Column::name).toList());
    boolean renamed =
        labels.size() == 1
            && !notes.isFiltered(labels.get(0))
            && !(table.size() > 1 && Meaning.namesStocks(names.get(0)));
    if (renamed) {
      names.set(0, rowName);
    }
    names.addAll(List.of("year", "value"));
    notes.describe(
        "The years of %s run across it%s."
            .formatted(table.source(), renamed ? ", with a row for each " + rowName : ""));
    List<Integer> numbers =
        years.stream().map(each -> Years.ofHeader(each.name()).orElseThrow()).toList();
    int n = years.size();
    IntFunction<List<String>> cells =
        i ->
            Stream.concat(
                    labels.stream().map(label -> label.text(i / n)),
                    Stream.of(numbers.get(i % n).toString(), years.get(i % n).text(i / n)))
                .toList();
    return Views.of(
        table, names, IntStream.range(0, n * table.size()).map(i -> i / n).toArray(), cells);
  }

  private static boolean isYear(Table.Column column) {
    return Years.ofHeader(column.name()).isPresent();
  }
}
