package org.broadbill.models.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;

/**
 * Finds the columns of a table of series that hold its years and, if it is long, its labels, values
 * and errors.
 */
final class LongForm {
  /** Spreads whose scale is beyond doubt. */
  private static final Pattern LOG_SE =
      Pattern.compile("(log|ln) ?(se|sd)|(se|sd) ?(of )?(log|ln)( index| cpue)?");

  private static final Pattern CV =
      Pattern.compile("cv( pct| percent| index| cpue)?|(index|cpue) cv");

  final Table table;
  final Table.Column years;

  /** Empty if the table is wide. */
  final List<Table.Column> labels;

  /** All other columns, but for those that only serve a filter. */
  final List<Table.Column> rest;

  private final SeriesTable.Headers headers;
  private final Meaning wanted;
  private final Intake intake;

  LongForm(Table table, SeriesTable.Headers headers, Meaning wanted, Intake intake) {
    this.table = table;
    this.headers = headers;
    this.wanted = wanted;
    this.intake = intake;
    years =
        Years.column(table, headers.year())
            .orElseThrow(
                () ->
                    new InputException(
                        table.source()
                            + " has no column 'year'. Name its years in data.columns.year. "
                            + Wording.suggest("year", Views.names(table))));
    rest = new ArrayList<>(table.columns());
    rest.remove(years);
    table.find("row_names").ifPresent(rest::remove);
    labels = findLabels();
    rest.removeAll(labels);
    rest.removeIf(column -> intake.isFiltered(column) && (isText(column) || !varies(column)));
  }

  String label(int row) {
    for (Table.Column label : labels) {
      if (label.isMissing(row)) {
        throw label.error(row, "the series has no name. Give it one, or delete the row.");
      }
    }
    return labels.stream().map(label -> label.text(row)).collect(Collectors.joining("_"));
  }

  /** The column that is named, or "value", or else the only one that can hold what is wanted. */
  Table.Column values() {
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

  Optional<Table.Column> spreads() {
    return first(Stream.concat(headers.spreads().stream(), Stream.of("se", "cv")))
        .or(
            () ->
                rest.stream()
                    .filter(
                        column -> !intake.isLiteral() && (says(LOG_SE, column) || says(CV, column)))
                    .findFirst());
  }

  boolean hasCvs() {
    return first(headers.spreads().stream()).isPresent()
        ? headers.cvs()
        : spreads().filter(column -> says(CV, column)).isPresent();
  }

  /** A catch and an index may share a table, so neither counts as unused by the other. */
  void reportUnused() {
    boolean shared =
        intake.keys.given().stream().filter(each -> each.source().equals(table.source())).count()
            > 1;
    for (Table.Column column : rest) {
      Meaning meaning = meaning(column);
      boolean used =
          column.equals(values())
              || (spreads().equals(Optional.of(column)) && (shared || wanted != Meaning.CATCH))
              || (shared
                  && meaning != wanted
                  && (meaning == Meaning.CATCH || meaning == Meaning.INDEX));
      String leftOut = "'" + column.name() + "' in " + table.source() + " is left out";
      if (used || IntStream.range(0, table.size()).allMatch(column::isMissing)) {
        continue;
      }
      if (isText(column) || (shared && !headers.values().isEmpty() && meaning != Meaning.SPREAD)) {
        intake.describe(
            leftOut + " of " + (wanted == Meaning.CATCH ? "the catch." : "the indices."));
      } else if (meaning == Meaning.SPREAD && wanted != Meaning.CATCH) {
        intake.warn(leftOut + ". " + SeriesRoles.AS_ERRORS);
      } else if (meaning != Meaning.SPREAD || !shared) {
        intake.warn(
            leftOut
                + ": the values are in '%s'. %s names another column."
                    .formatted(values().name(), headers.valuesKey()));
      }
    }
  }

  InputException repeated(int row, int earlier, String name) {
    String cure =
        table.columns().stream()
            .filter(
                column -> !column.equals(years) && !column.text(row).equals(column.text(earlier)))
            .filter(column -> isText(column) || isKey(meaning(column)))
            .findFirst()
            .map(
                column ->
                    "Choose its rows, as with 'where: {%s: %s}' in data."
                        .formatted(column.name(), column.text(earlier)))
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
      boolean ofSeries =
          column
              .name()
              .matches(
                  "(?i)(survey|index|indices|cpue|gear|metier|series|fleet)([ _.]?(name|id|code))?|name");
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

  /**
   * Catches of several stocks, or from several sources or in several units, must not be added up.
   */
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
    return kept()
        .mapToObj(
            row ->
                years.text(row)
                    + by.stream().map(label -> label.text(row).toLowerCase(Locale.ROOT)).toList())
        .distinct()
        .count();
  }

  private IntStream kept() {
    return IntStream.range(0, table.size())
        .filter(row -> !intake.keys.cuts(Years.read(years, row)));
  }

  private boolean varies(Table.Column column) {
    return IntStream.range(0, table.size())
        .anyMatch(
            row -> !column.isMissing(row) && !column.text(row).equalsIgnoreCase(column.text(0)));
  }

  private boolean isText(Table.Column column) {
    return IntStream.range(0, table.size())
            .allMatch(row -> Double.isNaN(Fields.number(column.text(row).replace("%", ""))))
        && !IntStream.range(0, table.size()).allMatch(column::isMissing);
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
