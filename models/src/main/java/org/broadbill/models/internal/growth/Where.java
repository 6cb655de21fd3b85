package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.internal.Spelling;

/** Applies {@code data.where}: each filter to every table that has its column. */
final class Where {
  private static final int MOST_CHOICES = 20;

  private final SortedMap<String, Filter> filters;
  private final Notes notes;

  Where(GrowthTables tables, Notes notes) {
    this.filters = new TreeMap<>(requireNonNullElse(tables.where(), Map.of()));
    this.notes = notes;
    filters.forEach(
        (header, filter) -> {
          Roles.requireHeader(key(header), header, tables);
          if (filter == null) {
            throw Filter.malformed(key(header));
          }
        });
  }

  /** The columns of a table that are filtered. */
  List<Table.Column> columns(Table table) {
    return filters.keySet().stream().flatMap(header -> table.find(header).stream()).toList();
  }

  /** The rows that pass every filter. */
  List<Integer> rows(Table table) {
    List<Integer> kept = IntStream.range(0, table.size()).boxed().toList();
    for (Map.Entry<String, Filter> entry : filters.entrySet()) {
      Optional<Table.Column> column = table.find(entry.getKey());
      if (column.isPresent()) {
        kept = apply(key(entry.getKey()), entry.getValue(), table, column.get(), kept);
      } else {
        notes.describe(
            "%s does not apply to %s, which has no such column."
                .formatted(key(entry.getKey()), table.source()));
      }
    }
    return kept;
  }

  private List<Integer> apply(
      String key, Filter filter, Table table, Table.Column column, List<Integer> rows) {
    List<String> present = distinct(column, IntStream.range(0, table.size()).boxed().toList());
    List<String> unmatched =
        filter.values().stream()
            .filter(value -> present.stream().noneMatch(cell -> Filter.same(value, cell)))
            .map(
                value ->
                    "no row of %s has '%s'. %s"
                        .formatted(table.source(), value, nearest(value, present)))
            .toList();
    List<Integer> kept = rows.stream().filter(row -> filter.accepts(column, row)).toList();
    if (kept.isEmpty()) {
      throw InputException.atKey(
          key,
          unmatched.isEmpty()
              ? "it leaves no row of %s. The rows%s have %s. Widen the filter."
                  .formatted(
                      table.source(),
                      rows.size() < table.size() ? " that the other filters leave" : "",
                      extent(distinct(column, rows)))
              : unmatched.get(0));
    }
    unmatched.forEach(problem -> notes.warn(key + ": " + problem));
    long blank =
        rows.stream().filter(row -> column.isMissing(row) && !filter.accepts(column, row)).count();
    notes.describe(
        "%s leaves out %s of %s in %s%s."
            .formatted(
                key,
                rows.size() - kept.size(),
                Prose.rows(rows.size()),
                table.source(),
                blank > 0 ? ", " + blank + " of them for having no value" : ""));
    return kept;
  }

  private static List<String> distinct(Table.Column column, List<Integer> rows) {
    return rows.stream().map(column::text).distinct().sorted().toList();
  }

  private static String extent(List<String> cells) {
    List<String> ranked = ranked(cells);
    return ranked.size() < 2
        ? Prose.some(cells)
        : ranked.get(0) + " to " + ranked.get(ranked.size() - 1);
  }

  private static String nearest(String value, List<String> cells) {
    double rank = Filter.rank(value);
    List<String> ranked = ranked(cells);
    if (!Double.isNaN(rank) && !ranked.isEmpty()) {
      Comparator<String> byDistance =
          Comparator.comparingDouble(cell -> Math.abs(Filter.rank(cell) - rank));
      return "The nearest is " + Collections.min(ranked, byDistance) + ".";
    }
    String cure = Spelling.suggest(value, cells);
    return cells.size() > MOST_CHOICES ? cure.substring(0, cure.indexOf("'?") + 2) : cure;
  }

  private static List<String> ranked(List<String> cells) {
    return cells.stream()
        .filter(cell -> !Double.isNaN(Filter.rank(cell)))
        .sorted(Comparator.comparingDouble(Filter::rank))
        .toList();
  }

  private static String key(String header) {
    return "data.where." + header;
  }
}
