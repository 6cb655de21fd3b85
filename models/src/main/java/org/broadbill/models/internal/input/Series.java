package org.broadbill.models.internal.input;

import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;

/**
 * A named run of cells by year: a column of a wide table, or one label's rows of a long one. A cell
 * is checked only when its value is asked for, so that a column nobody uses may hold anything.
 *
 * @param rows the row of each year
 * @param numbers the cells that are plain numbers
 */
public record Series(
    String name,
    Table.Column column,
    NavigableMap<Integer, Integer> rows,
    NavigableMap<Integer, Double> numbers,
    boolean isCv) {
  static Series of(String name, Table.Column column, NavigableMap<Integer, Integer> rows) {
    NavigableMap<Integer, Double> numbers = new TreeMap<>();
    rows.forEach((year, row) -> numbers.put(year, Fields.number(column.text(row))));
    numbers.values().removeIf(value -> value.isNaN());
    return new Series(name, column, rows, numbers, false);
  }

  public static Optional<Series> find(List<Series> all, String name) {
    return all.stream().filter(series -> series.isNamed(name)).findFirst();
  }

  /** Blames a key if the owner of these series has none of that name. */
  public static Series require(List<Series> all, String name, String key, String owner) {
    Optional<Series> found = find(all, name);
    if (found.isEmpty()) {
      throw InputException.atKey(
          key, "%s has no '%s'. %s".formatted(owner, name, Wording.suggest(name, names(all))));
    }
    return found.get();
  }

  public static List<String> names(List<Series> all) {
    return all.stream().map(Series::name).toList();
  }

  public boolean isNamed(String other) {
    return name.equalsIgnoreCase(other.strip());
  }

  /** Whether the name is se_X, X_se, cv_X or X_cv, for the series X. R turns a space into a dot. */
  public boolean isSeOf(Series index) {
    return isMarked("se", index) || isMarked("cv", index);
  }

  /** This as the errors of an index: CVs, if its name says so. */
  public Series asErrorsOf(Series index) {
    return isNamed("cv") || isMarked("cv", index) ? asCvs() : this;
  }

  public Series asCvs() {
    return new Series(name, column, rows, numbers, true);
  }

  /** Whether it holds labels such as FU25, and not one number. */
  public boolean isText() {
    return Fields.isText(column, rows.values().stream().mapToInt(row -> row));
  }

  /** The years that have a row. */
  public NavigableSet<Integer> years() {
    return rows.navigableKeySet();
  }

  /** The years whose cells are not missing. */
  public NavigableSet<Integer> present() {
    return years().stream().filter(this::has).collect(Collectors.toCollection(TreeSet::new));
  }

  public boolean has(int year) {
    return rows.containsKey(year) && !column.isMissing(row(year));
  }

  public String text(int year) {
    return column.text(row(year));
  }

  /** NaN if the cell is missing. A CV may be a percentage, if the cell or its header says so. */
  public double value(int year) {
    if (isCv && text(year).endsWith("%")) {
      double percent = Fields.number(text(year).replace("%", "").strip());
      if (percent >= 0) {
        return percent / 100;
      }
    }
    boolean inPercent = isCv && column.name().matches("(?i).*(%|pct|percent).*");
    return column.number(row(year)) / (inPercent ? 100 : 1);
  }

  /** The log-scale SE: the value itself, or that of a lognormal with this CV. */
  public double asSe(int year) {
    double value = value(year);
    return isCv ? Math.sqrt(StrictMath.log1p(value * value)) : value;
  }

  public InputException error(int year, String problem) {
    return column.error(row(year), problem);
  }

  /** For a value that is out of range, perhaps because it is a code. */
  public InputException errorUnlessCode(int year, String problem) {
    String cure = " If %1$s stands for a missing value, add 'missing: [%1$s]' to data.";
    return error(year, problem + cure.formatted(text(year)));
  }

  boolean isWhole() {
    return numbers.values().stream().allMatch(value -> value == Math.rint(value));
  }

  private int row(int year) {
    return Objects.requireNonNull(rows.get(year));
  }

  private boolean isMarked(String mark, Series index) {
    return Stream.of("_", ".", " ")
        .anyMatch(
            joint -> isNamed(mark + joint + index.name) || isNamed(index.name + joint + mark));
  }
}
