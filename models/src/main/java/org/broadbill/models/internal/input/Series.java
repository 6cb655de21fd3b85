package org.broadbill.models.internal.input;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A named run of cells by year: a column of a wide table, or one label's rows of a long one. */
public record Series(String name, NavigableMap<Integer, Entry> cells) {
  public static Optional<Series> find(List<Series> all, String name) {
    return all.stream().filter(series -> series.isNamed(name)).findFirst();
  }

  public static List<String> names(List<Series> all) {
    return all.stream().map(Series::name).toList();
  }

  public boolean isNamed(String other) {
    return name.equalsIgnoreCase(other.strip());
  }

  /**
   * Whether the name is se_X, X_se, cv_X or X_cv, for the series X. R turns a space in a name into
   * a dot.
   */
  public boolean isSeOf(Series index) {
    return isMarked("se", index) || isMarked("cv", index);
  }

  /** This as the errors of an index: CVs, if its name says so. */
  public Series asErrorsOf(Series index) {
    return isNamed("cv") || isMarked("cv", index) ? asCvs() : this;
  }

  public Series asCvs() {
    NavigableMap<Integer, Entry> converted = new TreeMap<>(cells);
    converted.replaceAll((year, cell) -> cell.asCv());
    return new Series(name, converted);
  }

  private boolean isMarked(String mark, Series index) {
    return Stream.of("_", ".", " ")
        .anyMatch(
            joint -> isNamed(mark + joint + index.name) || isNamed(index.name + joint + mark));
  }

  /** Whether it holds labels such as FU25, and not one number. */
  public boolean isText() {
    return !present().isEmpty()
        && present().values().stream()
            .allMatch(cell -> Double.isNaN(Fields.number(cell.text().replace("%", ""))));
  }

  /** The cells that are not missing. */
  public NavigableMap<Integer, Entry> present() {
    NavigableMap<Integer, Entry> present = new TreeMap<>(cells);
    present.values().removeIf(cell -> cell.column().isMissing(cell.row()));
    return present;
  }

  /** The cells that are numbers. */
  public NavigableMap<Integer, Double> numbers() {
    NavigableMap<Integer, Double> numbers = new TreeMap<>();
    cells.forEach((year, cell) -> numbers.put(year, Fields.number(cell.text())));
    numbers.values().removeIf(value -> value.isNaN());
    return numbers;
  }
}
