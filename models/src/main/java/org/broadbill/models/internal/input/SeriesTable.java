package org.broadbill.models.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A wide, long or transposed table, seen as series by year. A series whose years are all cut is
 * still there, with no cells.
 *
 * @param values the column of values of a long table; null in a wide one
 * @param errors the SEs or CVs of a long table, under the names of its series
 * @param listed every year that the table has, cut or not
 */
public record SeriesTable(
    Table table,
    Table.@Nullable Column values,
    List<Series> series,
    List<Series> errors,
    NavigableSet<Integer> listed) {
  private static final int MOST_SERIES = 1000;

  /**
   * The headers that the user has given, of which a table may have only some.
   *
   * @param valuesKey the key that names the values
   * @param cvs whether the spreads are CVs
   */
  public record Headers(
      @Nullable String year,
      @Nullable String series,
      List<String> values,
      String valuesKey,
      List<String> spreads,
      boolean cvs) {}

  public static SeriesTable of(Table given, Headers headers, Meaning wanted, Intake intake) {
    Table opened = intake.openByYear(given, "series", wanted == Meaning.CATCH);
    if (opened.size() == 0 || opened.columns().size() < 2) {
      throw new InputException(
          given.source() + " needs a column of years and one of values, with a row a year.");
    }
    Table spelt = opened;
    for (Table.Column label : new LongForm(opened, headers, wanted, intake).labels) {
      spelt = intake.withOneSpelling(spelt, table -> table.find(label.name()));
    }
    LongForm form = new LongForm(spelt, headers, wanted, intake);
    NavigableSet<Integer> listed = new TreeSet<>();
    IntStream.range(0, spelt.size()).forEach(row -> listed.add(Years.read(form.years, row)));
    if (form.labels.isEmpty()) {
      requireFew(form.rest.size(), given);
      List<Series> series = new ArrayList<>();
      form.rest.forEach(
          column -> series.addAll(gather(form, column, row -> column.name(), intake)));
      return new SeriesTable(spelt, null, series, List.of(), listed);
    }
    Table.Column values = form.values();
    form.reportUnused();
    List<Series> errors =
        form.spreads().stream()
            .flatMap(column -> gather(form, column, form::label, intake).stream())
            .map(each -> form.hasCvs() ? each.asCvs() : each)
            .toList();
    return new SeriesTable(
        spelt, values, gather(form, values, form::label, intake), errors, listed);
  }

  public boolean wide() {
    return values == null;
  }

  /** Whether two readings of one table take their values from the same columns. */
  public boolean hasValuesOf(SeriesTable other) {
    return values == null || other.values == null || values.name().equals(other.values.name());
  }

  public String source() {
    return table.source();
  }

  /** The same table, known to hold CVs. */
  public SeriesTable asCvs() {
    return new SeriesTable(
        table,
        values,
        series.stream().map(Series::asCvs).toList(),
        errors.stream().map(Series::asCvs).toList(),
        listed);
  }

  /** Without some of the columns of a wide table. */
  public SeriesTable without(Predicate<Series> taken) {
    return wide()
        ? new SeriesTable(
            table, null, series.stream().filter(taken.negate()).toList(), errors, listed)
        : this;
  }

  /** The series that a key of the config lists, in its order. */
  public List<Series> named(String key, List<String> names) {
    if (names.isEmpty()) {
      throw InputException.atKey(key, "the list is empty. Name a series, or remove the key.");
    }
    List<Series> chosen = new ArrayList<>();
    for (String given : names) {
      // An empty item of a YAML list arrives as null.
      String name = String.valueOf(given);
      if (Series.find(chosen, name).isPresent()) {
        throw InputException.atKey(key, "'" + name + "' is listed twice. Remove one.");
      }
      chosen.add(
          Series.find(series, name)
              .orElseThrow(
                  () ->
                      InputException.atKey(
                          key,
                          source()
                              + " has no '"
                              + name
                              + "'. "
                              + Wording.suggest(name, Series.names(series)))));
    }
    return chosen;
  }

  /** Names the values of a series that are far from its others. */
  public void checkSizes(Series one, Intake intake) {
    one.cells().values().stream()
        .findFirst()
        .ifPresent(
            first ->
                intake.checkSizes(
                    table,
                    first.column(),
                    one.cells().values().stream().mapToInt(Entry::row),
                    true));
  }

  /** In order of name, so that the order of the rows changes no result. */
  private static List<Series> gather(
      LongForm form, Table.Column values, IntFunction<String> names, Intake intake) {
    Map<String, Series> all = new TreeMap<>();
    for (int row = 0; row < form.table.size(); row++) {
      int at = row;
      int year = Years.read(form.years, row);
      intake.keys.excusing(
          year,
          () -> {
            String name = names.apply(at);
            Series series =
                all.computeIfAbsent(
                    name.toLowerCase(Locale.ROOT), key -> new Series(name, new TreeMap<>()));
            Entry earlier =
                intake.keys.cuts(year)
                    ? null
                    : series.cells().put(year, new Entry(values, at, false));
            if (earlier != null) {
              throw form.repeated(at, earlier.row(), name);
            }
          });
      requireFew(all.size(), form.table);
    }
    return List.copyOf(all.values());
  }

  private static void requireFew(int series, Table table) {
    if (series > MOST_SERIES) {
      throw new InputException(
          "%s has more than %s series, which is the limit. Check that it has a column 'year', and choose rows with data.where."
              .formatted(table.source(), MOST_SERIES));
    }
  }
}
