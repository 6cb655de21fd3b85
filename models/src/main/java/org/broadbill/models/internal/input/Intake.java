package org.broadbill.models.internal.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;

/**
 * The way from a table of cells to any model's data. It applies the keys of a {@link DataKeys},
 * takes out what is no data, and checks values and labels. It says each thing once.
 */
public final class Intake implements Notes {
  /** The value of {@code as_is} under which every table is taken as it stands. */
  public static final String ALL = "all";

  public final DataKeys keys;

  private final Notes notes;
  private final Where where;
  private final Set<String> said = new HashSet<>();
  private final List<MissingCode> codes;
  private final List<String> asIs;

  public Intake(DataKeys keys, Notes notes) {
    this.keys = keys;
    this.notes = notes;
    // An empty item of a YAML list arrives as null.
    codes =
        Stream.ofNullable(keys.missing()).flatMap(List::stream).filter(Objects::nonNull).toList();
    asIs = Stream.ofNullable(keys.asIs()).flatMap(List::stream).map(String::valueOf).toList();
    where = new Where(keys, this);
    if (keys.firstYear() != null && keys.cuts(keys.firstYear())) {
      throw InputException.atKey("data.last_year", "it is before data.first_year. Correct one.");
    }
  }

  /** Refuses a header that no table has. */
  public static void requireHeader(String key, String header, List<Table> tables) {
    if (tables.stream().allMatch(table -> table.find(header).isEmpty())) {
      List<String> sources = tables.stream().map(Table::source).distinct().toList();
      List<String> known =
          tables.stream().map(Views::names).flatMap(List::stream).distinct().toList();
      throw InputException.atKey(
          key,
          "there is no column '%s' in %s. %s"
              .formatted(header, Prose.some(sources), Wording.suggest(header, known)));
    }
  }

  /** The rows of data that {@code where} keeps, with missing codes made blank. */
  public Table open(Table table) {
    return withoutCodes(withoutSummaries(where.apply(table)), false, "year|yr");
  }

  /**
   * The same for a table of years, which may run across it.
   *
   * @param rowName what a row is, if they do
   * @param zeroIsValue whether 0 stays a value where it is a code for missing, as a catch does
   */
  public Table openByYear(Table table, String rowName, boolean zeroIsValue) {
    Table down =
        YearsAcross.is(table) && !isLiteral() ? YearsAcross.melt(table, rowName, this) : table;
    Table clean =
        withoutCodes(withoutSummaries(where.apply(down)), zeroIsValue, "year|yr|age|timing");
    String first = Years.column(clean, null).map(years -> years.text(0)).orElse("");
    if (Years.isSeason(first)) {
      describe(
          "The seasons of %s count as the year in which they start: %s is %s."
              .formatted(table.source(), first, Years.parse(first).orElseThrow()));
    }
    return clean;
  }

  /** With its column of years, if it has one, under the name "year". */
  public Table withYearNamed(Table table) {
    return Years.column(table, null)
        .filter(column -> !column.name().matches("(?i)year|yr"))
        .map(column -> Views.renamed(table, column, "year"))
        .orElse(table);
  }

  /** With a column under its usual name, if the table has it only under another. */
  public Table withHeader(Table table, String name, String other) {
    return table
        .find(other)
        .filter(column -> table.find(name).isEmpty() && isJudged(column))
        .map(column -> Views.renamed(table, column, name))
        .orElse(table);
  }

  /** The rows in which each of these columns of years or dates lies within the years to keep. */
  public Table within(Table table, List<Table.Column> times) {
    Dates dates = dates(table, times);
    IntPredicate isCut =
        row -> times.stream().anyMatch(t -> t.isMissing(row) || keys.cuts(year(t, row, dates)));
    int[] rows = Views.rows(table).filter(isCut.negate()).toArray();
    if (rows.length == 0) {
      throw InputException.atKey(
          keys.lastYear() != null ? "data.last_year" : "data.first_year",
          "no row of " + table.source() + " lies in these years. Keep more years.");
    }
    describe(
        "data.first_year and last_year leave out %s of %s in %s, by %s."
            .formatted(
                table.size() - rows.length,
                Prose.rows(table.size()),
                table.source(),
                Prose.headers(times)));
    return Views.select(table, rows);
  }

  public Dates dates(Table table, List<Table.Column> columns) {
    return new Dates(table, columns, keys.dateOrder());
  }

  /** Without the rows whose label in one of these columns says that they sum up others. */
  public Table withoutSummaries(Table table, List<Table.Column> labels) {
    SummaryRows summaries = new SummaryRows(table);
    labels.stream()
        .filter(column -> isJudged(column) && !isFiltered(column))
        .forEach(summaries::amongLabels);
    return summaries.drop(this);
  }

  /**
   * With one spelling for each label of a column.
   *
   * @param header finds the column that holds the same labels in any of the tables
   */
  public Table withOneSpelling(Table table, Function<Table, Optional<Table.Column>> header) {
    Optional<Table.Column> labels = header.apply(table).filter(this::isJudged);
    if (labels.isEmpty()) {
      return table;
    }
    List<Map<String, Integer>> counts =
        Stream.concat(
                Stream.of(table),
                keys.given().stream().filter(other -> !other.source().equals(table.source())))
            .distinct()
            .flatMap(each -> header.apply(each).stream().map(c -> Spellings.counts(each, c)))
            .toList();
    Map<String, String> corrections = Spellings.corrections(counts);
    corrections.keySet().retainAll(Spellings.counts(table, labels.get()).keySet());
    if (corrections.isEmpty()) {
      return table;
    }
    List<String> changes = new ArrayList<>();
    corrections.forEach(
        (rare, usual) -> changes.add("'%s' is read as '%s'".formatted(rare, usual)));
    remark("In %s, %s.".formatted(table.source(), Prose.some(changes)));
    return Views.rewritten(
        table,
        (column, text) ->
            column.equals(labels.get()) ? corrections.getOrDefault(text, text) : text);
  }

  /** Names the values in these rows that are far from the rest. A series is in order of time. */
  public void checkSizes(Table table, Table.Column column, IntStream rows, boolean series) {
    if (isJudged(column)) {
      new Magnitudes(table, column, rows.toArray()).check(series, this);
    }
  }

  /** Names only a code, for a column whose values may have any size. */
  public void checkCodes(Table table, Table.Column column, IntStream rows) {
    if (isJudged(column)) {
      new Magnitudes(table, column, rows.toArray()).checkCodes(this);
    }
  }

  /** Whether {@code as_is} leaves this column open to doubt. */
  public boolean isJudged(Table.Column column) {
    return !isLiteral() && asIs.stream().noneMatch(column.name()::equalsIgnoreCase);
  }

  /** Whether {@code as_is} is "all". */
  public boolean isLiteral() {
    return keys.takesAllAsIs();
  }

  public boolean isFiltered(Table.Column column) {
    return where.filters(column);
  }

  @Override
  public void describe(String fact) {
    once(fact, notes::describe);
  }

  @Override
  public void remark(String remark) {
    once(remark, notes::remark);
  }

  @Override
  public void warn(String warning) {
    once(warning, notes::warn);
  }

  private void once(String note, Consumer<String> say) {
    if (said.add(note)) {
      say.accept(note);
    }
  }

  private Table withoutSummaries(Table table) {
    return table.size() == 0
        ? table
        : new SummaryRows(table)
            .amongNumbers(table.columns().stream().filter(this::isJudged).toList())
            .drop(this);
  }

  /** A year or a label is never a code, and 0 is none among ages, edges, counts or times. */
  private Table withoutCodes(Table table, boolean zeroIsValue, String keyNames) {
    if (codes.isEmpty()) {
      return table;
    }
    Map<Table.Column, List<MissingCode>> own = new HashMap<>();
    for (Table.Column column : table.columns()) {
      Meaning meaning = Meaning.of(column.name(), List.of());
      boolean keepsZero =
          zeroIsValue
              || meaning == Meaning.COUNT
              || meaning == Meaning.TIME
              || column.name().matches("(?i)age|lower|size_lower|mode|shell|maturity");
      boolean key = meaning == Meaning.LABEL || column.name().matches("(?i)" + keyNames);
      own.put(
          column, codes.stream().filter(code -> !key && !(keepsZero && code.isZero())).toList());
    }
    BiPredicate<Table.Column, String> isCode =
        (column, text) ->
            own.getOrDefault(column, List.of()).stream().anyMatch(c -> Filter.same(c.text(), text));
    return Views.rewritten(table, (column, text) -> isCode.test(column, text) ? "NA" : text);
  }

  private static int year(Table.Column time, int row, Dates dates) {
    String text = time.text(row);
    return Years.parse(text)
        .orElseGet(
            () -> Dates.isDate(text) ? dates.read(time, row).getYear() : (int) time.number(row));
  }
}
