package org.broadbill.models.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Predicate;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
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
  /** Few SEs or CVs are above this. */
  private static final double LARGEST_ERROR = 1.5;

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
    return new SeriesLayout(opened, headers, wanted, intake).withOneSpelling().read();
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

  /** Without some of the columns of a wide table. */
  public SeriesTable without(Predicate<Series> taken) {
    List<Series> rest = series.stream().filter(each -> !wide() || !taken.test(each)).toList();
    return new SeriesTable(table, values, rest, errors, listed);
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
      chosen.add(Series.require(series, name, key, source()));
    }
    return chosen;
  }

  /** Names the values of a series that are far from its others. */
  public void checkSizes(Series one, Intake intake) {
    intake.checkSizes(table, one.column(), one.rows().values().stream().mapToInt(row -> row), true);
  }

  /** What a name says, unless the values deny it. The label of a long table is only a name. */
  public Meaning meaning(Series one) {
    Meaning named = Meaning.of(one.name(), Series.names(series));
    boolean holds =
        switch (named) {
          case COUNT -> one.isWhole();
          case SPREAD -> !isPlace(one);
          case LABEL, STOCK -> wide() && one.isWhole();
          case TIME -> wide();
          case BOUND ->
              !Meaning.saysOnly(one.name(), "lower|upper|low|high|\\d{1,2}")
                  || series.stream().anyMatch(other -> Likeness.flanks(one, other));
          default -> true;
        };
    return holds ? named : Meaning.UNKNOWN;
  }

  /** SE and SD also stand for Sweden, the south-east or a subdivision, with larger values. */
  private boolean isPlace(Series one) {
    List<String> words = Meaning.words(one.name());
    List<String> names = Series.names(series);
    boolean qualifies =
        names.stream()
            .anyMatch(
                other -> !other.equals(one.name()) && words.containsAll(Meaning.words(other)));
    boolean amongCodes = names.stream().filter(other -> other.matches("\\p{Lu}{2,3}")).count() > 2;
    return one.name().matches("(.*[ _.])?(SE|SD|CV)([ _.\\d].*)?")
        && !qualifies
        && !Meaning.says(one.name(), "[cl]pue|index|log|catch|landings|pct|percent")
        && !one.name().contains("%")
        && (words.size() > 1 || amongCodes || !wide())
        && one.numbers().values().stream().anyMatch(value -> value > LARGEST_ERROR);
  }
}
