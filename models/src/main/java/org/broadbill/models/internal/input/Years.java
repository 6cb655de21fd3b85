package org.broadbill.models.internal.input;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.jspecify.annotations.Nullable;

/** Years as people write them: 1990, the season 1990/91, or a date in that year. */
public final class Years {
  private static final Pattern WHOLE = Pattern.compile("\\d{1,4}(\\.0*)?");
  private static final Pattern RECENT = Pattern.compile("(1[6-9]|20)\\d\\d(\\.0*)?");
  private static final Pattern SEASON = Pattern.compile("(\\d{4}) *[/\u2013_-] *(\\d{4}|\\d\\d)");
  private static final Pattern IN_DATE =
      Pattern.compile(
          "(\\d{4})[-/]\\d\\d?[-/]\\d\\d?(?:[ T].*)?|\\d\\d?[-/. ]\\w{1,9}[-/. ](\\d{4})");
  private static final List<String> NAMES = List.of("year", "years", "yr", "yy");
  private static final String WORD = "date|fecha|years?|yr|yyyy|ano|anio|anno|annee|jahr|jaar";

  private Years() {}

  /** A season is known by the year in which it starts. */
  public static OptionalInt parse(String written) {
    // A star marks a provisional year.
    String text = written.endsWith("*") ? written.replaceFirst("(?<=\\d{4}) *\\*+$", "") : written;
    if (WHOLE.matcher(text).matches()) {
      return OptionalInt.of((int) Double.parseDouble(text));
    }
    Matcher season = SEASON.matcher(text);
    if (season.matches()) {
      int year = Integer.parseInt(season.group(1));
      boolean follows = String.valueOf(year + 1).endsWith(season.group(2));
      return follows ? OptionalInt.of(year) : OptionalInt.empty();
    }
    Matcher date = IN_DATE.matcher(text);
    return date.matches()
        ? OptionalInt.of(Integer.parseInt(requireNonNullElse(date.group(1), date.group(2))))
        : OptionalInt.empty();
  }

  public static int read(Table.Column column, int row) {
    if (column.isMissing(row)) {
      throw column.error(row, "the year is missing. Fill it in, or delete the row.");
    }
    return parse(column.text(row))
        .orElseThrow(
            () ->
                column.error(
                    row,
                    "'%s' is not a year. Write a whole year such as 1990 or a season such as 1990/91, or delete the row."
                        .formatted(column.text(row))));
  }

  /** The year of a header. R puts an X before a number, and a point in place of a slash. */
  public static OptionalInt ofHeader(String header) {
    String text =
        header
            .replaceAll("^\\[|]$", "")
            .replaceFirst("(?i)^(x|y|yr|year)[ _.]?", "")
            .replaceFirst("\\.(?=\\d\\d)", "/");
    return isRecent(text) ? parse(text) : OptionalInt.empty();
  }

  /**
   * The column of this name or of a usual one. Failing that, one that holds years throughout: the
   * first, as in JABBA, or one whose name is of time.
   */
  public static Optional<Table.Column> column(Table table, @Nullable String given) {
    Stream<Table.Column> likely =
        Stream.concat(
            table.columns().stream().filter(column -> isOfTime(column.name())),
            table.columns().stream().limit(1).filter(column -> !isOfBirth(column.name())));
    return Stream.concat(Stream.ofNullable(given), NAMES.stream())
        .flatMap(name -> table.find(name).stream())
        .findFirst()
        .or(() -> likely.filter(column -> holdsYears(table, column)).findFirst());
  }

  static boolean isSeason(String text) {
    return SEASON.matcher(text).matches();
  }

  private static boolean isOfTime(String header) {
    return (Meaning.says(header, WORD) && !isOfBirth(header))
        || Meaning.of(header, List.of()) == Meaning.TIME;
  }

  private static boolean isOfBirth(String header) {
    return header.matches("(?i).*(class|birth|cohort|hatch|brood).*");
  }

  /** A last row may be a total or a footnote. */
  private static boolean holdsYears(Table table, Table.Column column) {
    return table.size() > 0
        && isRecent(column.text(0))
        && IntStream.range(0, table.size() - 1).allMatch(row -> isRecent(column.text(row)));
  }

  private static boolean isRecent(String text) {
    return RECENT.matcher(text).matches()
        || (!WHOLE.matcher(text).matches() && parse(text).isPresent());
  }
}
