package org.broadbill.models.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;

/** Finds the years of a table of series and, if it is long, its labels, values and errors. */
final class SeriesLayout {
  private static final int MOST_SERIES = 1000;

  private static final String SERIES_HEADER =
      "(?i)(survey|index|indices|cpue|gear|metier|series|fleet)([ _.]?(name|id|code))?|name";

  /** Spreads whose scale is beyond doubt. */
  private static final Pattern LOG_SE =
      Pattern.compile("(log|ln) ?(se|sd)|(se|sd) ?(of )?(log|ln)( index| cpue)?");

  private static final Pattern CV =
      Pattern.compile("cv( pct| percent| index| cpue)?|(index|cpue) cv");

  private final Table table;
  private final Table.Column years;

  /** Empty if the table is wide. */
  private final List<Table.Column> labels;

  /** All other columns, but for those that only serve a filter. */
  private final List<Table.Column> rest;

  private final SeriesTable.Headers headers;
  private final Meaning wanted;
  private final Intake intake;

  SeriesLayout(Table table, SeriesTable.Headers headers, Meaning wanted, Intake intake) {
    this.table = table;
    this.headers = headers;
    this.wanted = wanted;
    this.intake = intake;
    Optional<Table.Column> found = Years.column(table, headers.year());
    if (found.isEmpty()) {
      throw new InputException(
          "%s has no column 'year'. Name its years in data.columns.year. %s"
              .formatted(table.source(), Wording.suggest("year", Views.names(table))));
    }
    years = found.get();
    rest = new ArrayList<>(table.columns());
    rest.remove(years);
    table.find("row_names").ifPresent(rest::remove);
    labels = findLabels();
    rest.removeAll(labels);
    rest.removeIf(column -> intake.isFiltered(column) && (isText(column) || !varies(column)));
  }

  /** Labels that become one may make years repeat, so a table that changes is laid out anew. */
  SeriesLayout withOneSpelling() {
    Table spelt = table;
    for (Table.Column label : labels) {
      spelt = intake.withOneSpelling(spelt, each -> each.find(label.name()));
    }
    return spelt.equals(table) ? this : new SeriesLayout(spelt, headers, wanted, intake);
  }

  SeriesTable read() {
    NavigableSet<Integer> listed = new TreeSet<>();
    Views.rows(table).forEach(row -> listed.add(Years.read(years, row)));
    if (labels.isEmpty()) {
      requireFew(rest.size());
      List<Series> series =
          rest.stream().flatMap(each -> gather(each, row -> each.name())).toList();
      return new SeriesTable(table, null, series, List.of(), listed);
    }
    Table.Column values = values();
    rest.stream().filter(column -> !column.equals(values)).forEach(this::reportUnused);
    List<Series> errors =
        spreads().stream()
            .flatMap(column -> gather(column, this::label))
            .map(each -> hasCvs() ? each.asCvs() : each)
            .toList();
    return new SeriesTable(table, values, gather(values, this::label).toList(), errors, listed);
  }

  /** In order of name, so that the order of the rows changes no result. */
  private Stream<Series> gather(Table.Column values, IntFunction<String> names) {
    Map<String, Map.Entry<String, NavigableMap<Integer, Integer>>> all = new TreeMap<>();
    for (int row : Views.rows(table).toArray()) {
      int year = Years.read(years, row);
      intake.keys.excusing(
          year,
          () -> {
            String name = names.apply(row);
            String key = name.toLowerCase(Locale.ROOT);
            var rows = all.computeIfAbsent(key, k -> Map.entry(name, new TreeMap<>())).getValue();
            Integer earlier = intake.keys.cuts(year) ? null : rows.put(year, row);
            if (earlier != null) {
              throw repeated(row, earlier, name);
            }
          });
      requireFew(all.size());
    }
    return all.values().stream().map(each -> Series.of(each.getKey(), values, each.getValue()));
  }

  private void requireFew(int series) {
    if (series > MOST_SERIES) {
      throw new InputException(
          "%s has more than %s series, which is the limit. Check that it has a column 'year', and choose rows with data.where."
              .formatted(table.source(), MOST_SERIES));
    }
  }

  private String label(int row) {
    for (Table.Column label : labels) {
      if (label.isMissing(row)) {
        throw label.error(row, "the series has no name. Give it one, or delete the row.");
      }
    }
    return labels.stream().map(label -> label.text(row)).collect(Collectors.joining("_"));
  }

  /** The column that is named, or "value", or else the only one that can hold what is wanted. */
  private Table.Column values() {
    List<Table.Column> numeric = rest.stream().filter(column -> !isText(column)).toList();
    List<Table.Column> fitting = withMeaning(numeric, wanted);
    List<Table.Column> unknown = withMeaning(numeric, Meaning.UNKNOWN);
    List<Table.Column> others =
        rest.stream().filter(column -> !spreads().equals(Optional.of(column))).toList();
    // Beside landings, a value may be money.
    boolean rivalled = !intake.isLiteral() && wanted != Meaning.SPREAD && !fitting.isEmpty();
    return first(headers.values().stream())
        .or(() -> table.find("value").filter(unused -> !rivalled))
        .or(() -> table.find("obs").filter(unused -> fitting.stream().noneMatch(this::varies)))
        .or(() -> only(rest))
        .or(() -> only(others).filter(column -> intake.isLiteral()))
        .or(
            () ->
                only(fitting.isEmpty() ? unknown : fitting)
                    .filter(unused -> table.find("value").isEmpty()))
        .orElseThrow(
            () ->
                InputException.atKey(
                    headers.valuesKey(),
                    "it is not clear which column of %s holds %s. Name it here, from: %s."
                        .formatted(table.source(), wanted.phrase, Prose.headers(rest))));
  }

  private Optional<Table.Column> spreads() {
    Stream<Table.Column> plain = rest.stream().filter(each -> says(LOG_SE, each) || says(CV, each));
    return first(Stream.concat(headers.spreads().stream(), Stream.of("se", "cv")))
        .or(() -> intake.isLiteral() ? Optional.empty() : plain.findFirst());
  }

  private boolean hasCvs() {
    return first(headers.spreads().stream()).isPresent()
        ? headers.cvs()
        : spreads().filter(column -> says(CV, column)).isPresent();
  }

  /** A catch and an index may share a table, so neither counts as unused by the other. */
  private void reportUnused(Table.Column column) {
    boolean shared =
        intake.keys.given().stream().map(Table::source).filter(table.source()::equals).count() > 1;
    Meaning meaning = meaning(column);
    boolean ofCatch = wanted == Meaning.CATCH;
    boolean ofOther = meaning != wanted && (meaning == Meaning.CATCH || meaning == Meaning.INDEX);
    if ((spreads().equals(Optional.of(column)) && (shared || !ofCatch))
        || (shared && ofOther)
        || Views.rows(table).allMatch(column::isMissing)) {
      return;
    }
    String leftOut = "'" + column.name() + "' in " + table.source() + " is left out";
    if (isText(column) || (shared && !headers.values().isEmpty() && meaning != Meaning.SPREAD)) {
      intake.describe(leftOut + " of " + (ofCatch ? "the catch." : "the indices."));
    } else if (meaning == Meaning.SPREAD && !ofCatch) {
      intake.warn(leftOut + ". " + SeriesRoles.AS_ERRORS);
    } else if (meaning != Meaning.SPREAD || !shared) {
      intake.warn(
          "%s: the values are in '%s'. %s names another column."
              .formatted(leftOut, values().name(), headers.valuesKey()));
    }
  }

  private InputException repeated(int row, int earlier, String name) {
    String choose = "Choose its rows, as with 'where: {%s: %s}' in data.";
    String cure =
        table.columns().stream()
            .filter(each -> !each.equals(years) && !each.text(row).equals(each.text(earlier)))
            .filter(each -> isText(each) || isKey(meaning(each)))
            .findFirst()
            .map(each -> choose.formatted(each.name(), each.text(earlier)))
            .orElse("Keep one row a year.");
    return years.error(
        row,
        "%s is repeated: line %s already gives it for '%s'. %s"
            .formatted(Years.read(years, row), table.line(earlier), name, cure));
  }

  /**
   * The column that is named, or "series" or "fleet". Without one, any that varies and is named as
   * a label or, where years repeat, holds text. A catch may also be in parts by season.
   */
  private List<Table.Column> findLabels() {
    Optional<Table.Column> named =
        first(Stream.concat(Stream.ofNullable(headers.series()), Stream.of("series", "fleet")));
    List<Table.Column> labels = new ArrayList<>(named.stream().toList());
    if (intake.isLiteral()) {
      return labels;
    }
    for (Table.Column column : rest) {
      Meaning meaning = meaning(column);
      if (labels.contains(column) || !varies(column)) {
        continue;
      }
      requireOneStock(column, labels);
      boolean ofSeries = column.name().matches(SERIES_HEADER);
      // Stock Synthesis numbers its fleets in a column named "index".
      boolean coded = meaning == Meaning.LABEL || (ofSeries && table.find("obs").isPresent());
      boolean seasonal = meaning == Meaning.TIME && wanted == Meaning.CATCH;
      if (repeats(labels)
          ? (isText(column) || coded || seasonal)
              && count(labels) < count(Stream.concat(labels.stream(), Stream.of(column)).toList())
          : labels.isEmpty() && ofSeries && (isText(column) || coded)) {
        labels.add(column);
      }
    }
    return labels;
  }

  /** Catches of several stocks, sources or units must not be added up. */
  private void requireOneStock(Table.Column column, List<Table.Column> labels) {
    boolean ofStocks =
        Meaning.namesStocks(column.name()) && (isText(column) || meaning(column) == Meaning.STOCK);
    boolean ofAccounts =
        wanted == Meaning.CATCH && column.name().matches("(?i)source|units?|measure");
    if (intake.isFiltered(column)
        || !intake.isJudged(column)
        || !(ofStocks || (ofAccounts && repeats(labels)))) {
      return;
    }
    String problem =
        "%s has several %s in '%s': %s. Choose one, as with 'where: {%3$s: %s}' in data; if they belong together, list the column in data.as_is."
            .formatted(
                table.source(),
                ofStocks ? "stocks" : "accounts of the catch",
                column.name(),
                Prose.some(new TreeSet<>(Spellings.counts(table, column).keySet())),
                column.text(0));
    if (repeats(labels)) {
      throw InputException.atKey("data.where", problem);
    }
    intake.warn(problem);
  }

  /** Whether two rows that are kept agree in their year and these labels. */
  private boolean repeats(List<Table.Column> by) {
    return count(by) < kept().count();
  }

  private long count(List<Table.Column> by) {
    IntFunction<List<String>> labelled =
        row -> by.stream().map(label -> label.text(row).toLowerCase(Locale.ROOT)).toList();
    return kept().mapToObj(row -> years.text(row) + labelled.apply(row)).distinct().count();
  }

  private IntStream kept() {
    return Views.rows(table).filter(row -> !intake.keys.cuts(Years.read(years, row)));
  }

  private boolean varies(Table.Column column) {
    String first = column.text(0);
    return Views.rows(table)
        .anyMatch(row -> !column.isMissing(row) && !column.text(row).equalsIgnoreCase(first));
  }

  private boolean isText(Table.Column column) {
    return Fields.isText(column, Views.rows(table));
  }

  private Meaning meaning(Table.Column column) {
    return Meaning.of(column.name(), Views.names(table));
  }

  private List<Table.Column> withMeaning(List<Table.Column> columns, Meaning meaning) {
    return columns.stream().filter(column -> meaning(column) == meaning).toList();
  }

  private Optional<Table.Column> first(Stream<String> names) {
    return names.flatMap(name -> table.find(name).stream()).findFirst();
  }

  private static Optional<Table.Column> only(List<Table.Column> columns) {
    return columns.size() == 1 ? Optional.of(columns.get(0)) : Optional.empty();
  }

  private static boolean says(Pattern pattern, Table.Column column) {
    return pattern.matcher(String.join(" ", Meaning.words(column.name()))).matches();
  }

  private static boolean isKey(Meaning meaning) {
    return meaning == Meaning.TIME || meaning == Meaning.LABEL || meaning == Meaning.STOCK;
  }
}
