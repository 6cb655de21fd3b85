package org.broadbill.models.internal.input;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;

/** Applies {@code data.where}: each filter to every table that has its column. */
final class Where {
  private static final int MOST_CHOICES = 20;

  private final SortedMap<String, Filter> filters;
  private final DataKeys keys;
  private final Notes notes;

  Where(DataKeys keys, Notes notes) {
    this.filters = new TreeMap<>(requireNonNullElse(keys.where(), Map.of()));
    this.keys = keys;
    this.notes = notes;
    filters.forEach(
        (header, filter) -> {
          Intake.requireHeader(key(header), header, keys.given());
          if (filter == null) {
            throw Filter.malformed(key(header));
          }
        });
  }

  boolean filters(Table.Column column) {
    return filters.keySet().stream()
        .anyMatch(header -> header.strip().equalsIgnoreCase(column.name()));
  }

  /** The rows that pass every filter. */
  Table apply(Table table) {
    int[] kept = Views.rows(table).toArray();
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
    return Views.select(table, kept);
  }

  private int[] apply(String key, Filter filter, Table table, Table.Column column, int[] rows) {
    Dates dates =
        new Dates(table, filter.isOfDates() ? List.of(column) : List.of(), keys.dateOrder());
    List<String> present = distinct(column, Views.rows(table).toArray());
    List<String> unmatched = new ArrayList<>();
    for (String value : filter.values()) {
      if (present.stream().noneMatch(cell -> Filter.same(value, cell))) {
        unmatched.add(
            "no row of %s has '%s'. %s".formatted(table.source(), value, nearest(value, present)));
      }
    }
    // Where 1.10 is a label of its own, it is not also 1.1.
    boolean spelt =
        !filter.values().isEmpty()
            && present.containsAll(filter.values())
            && filter.values().stream().anyMatch(value -> value.matches("\\d*\\.\\d+"));
    IntPredicate accepted = row -> filter.accepts(column, row, dates);
    IntPredicate listed = row -> filter.values().contains(column.text(row));
    int[] kept = Arrays.stream(rows).filter(spelt ? listed : accepted).toArray();
    if (kept.length == 0) {
      throw InputException.atKey(
          key,
          unmatched.isEmpty()
              ? "it leaves no row of %s. The rows%s have %s. Widen the filter."
                  .formatted(
                      table.source(),
                      rows.length < table.size() ? " that the other filters leave" : "",
                      extent(distinct(column, rows)))
              : unmatched.get(0));
    }
    unmatched.forEach(problem -> notes.warn(key + ": " + problem));
    long blank = Arrays.stream(rows).filter(column::isMissing).filter(accepted.negate()).count();
    notes.describe(
        "%s leaves out %s of %s in %s%s."
            .formatted(
                key,
                rows.length - kept.length,
                Prose.rows(rows.length),
                table.source(),
                blank > 0 ? ", " + blank + " of them for having no value" : ""));
    return kept;
  }

  private static List<String> distinct(Table.Column column, int[] rows) {
    return Arrays.stream(rows).mapToObj(column::text).distinct().sorted().toList();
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
    String cure = Wording.suggest(value, cells);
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
