package org.broadbill.models.internal.production;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A named run of cells by year: a column of a wide table, or one label's rows of a long one. */
record Series(String name, NavigableMap<Integer, Cell> cells) {
  private static final Pattern WORD_BREAK = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern SPREAD =
      Pattern.compile(
          "(?i)(log)?(se|cv|sd)(log|s)?|std(err|error|dev)?|stdev|sigma|error|var|variance");

  static Optional<Series> find(List<Series> all, String name) {
    return all.stream().filter(series -> series.isNamed(name)).findFirst();
  }

  static List<String> names(List<Series> all) {
    return all.stream().map(Series::name).toList();
  }

  boolean isNamed(String other) {
    return name.equalsIgnoreCase(other.strip());
  }

  /** Whether the name is se_X or X_se, for the series X. R turns a space in a name into a dot. */
  boolean isSeOf(Series index) {
    String of = Pattern.quote(index.name);
    return name.matches("(?iu)se[_. ]" + of + "|" + of + "[_. ]se");
  }

  /** Whether a word of the name, such as SE or CV, says that it measures uncertainty. */
  boolean looksLikeSpread() {
    return WORD_BREAK.splitAsStream(name).anyMatch(word -> SPREAD.matcher(word).matches());
  }

  /** Whether it holds words, such as a species name, and not one digit. */
  boolean isText() {
    return cells.values().stream().anyMatch(cell -> !cell.column().isMissing(cell.row()))
        && cells.values().stream().allMatch(c -> c.text().chars().noneMatch(Character::isDigit));
  }

  /** The cells that hold a value. */
  NavigableMap<Integer, Cell> present() {
    NavigableMap<Integer, Cell> present = new TreeMap<>(cells);
    present.values().removeIf(cell -> !cell.isPresent());
    return present;
  }
}
