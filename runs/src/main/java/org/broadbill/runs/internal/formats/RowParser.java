package org.broadbill.runs.internal.formats;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.List;
import java.util.Locale;
import org.broadbill.core.InputException;

/** Parses lines of numbers, and refuses one that is ragged, cut short or not numeric. */
final class RowParser {
  private static final int LONGEST_SHOWN = 40;

  private final Lines lines;
  private final List<String> names;
  private final char separator;
  private final double[] row;
  private char[] text = {};
  private long rows;
  private long lastCellsLength;

  /** Cells without a name hold row labels, and are passed over. */
  RowParser(Lines lines, List<String> names, char separator) {
    this.lines = lines;
    this.names = names;
    this.separator = separator;
    row = new double[names.size()];
  }

  /** The numbers in a line. The next call uses the same array. */
  double[] parse(String line) {
    if (text.length < line.length()) {
      text = new char[2 * line.length()];
    }
    // Where commas do not separate cells, they are decimal marks.
    (separator == ';' ? line.replace(',', '.') : line).getChars(0, line.length(), text, 0);
    int start = 0;
    for (int cell = 0; cell < row.length; cell++) {
      int next = line.indexOf(separator, start);
      boolean last = cell == row.length - 1;
      if (last != (next < 0)) {
        throw ragged(line);
      }
      if (last) {
        requireWhole(line.substring(start));
      }
      if (!names.get(cell).isEmpty()) {
        row[cell] = number(start, last ? line.length() : next, names.get(cell));
      }
      start = next + 1;
    }
    return row;
  }

  /** A cut shows as a missing line end after a number with fewer digits than those above it. */
  private void requireWhole(String lastCell) {
    if (lines.stopsShort() && (lastCell.length() + 1L) * rows < lastCellsLength) {
      throw lines.error(
          "the file stops at '"
              + lastCell
              + "' with no line end, so it seems cut short. Copy it again; if it is complete, add"
              + " a line end.");
    }
    rows++;
    lastCellsLength += lastCell.length();
  }

  private double number(int from, int to, String name) {
    while (from < to && isPadding(text[from])) {
      from++;
    }
    while (from < to && isPadding(text[to - 1])) {
      to--;
    }
    // The test of the last character keeps out Java's own forms, such as 1f.
    if (from < to && text[to - 1] <= '9') {
      try {
        return NumberInput.parseDouble(text, from, to - from, true);
      } catch (NumberFormatException e) {
        // Reported below.
      }
    }
    String word = new String(text, from, to - from);
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "na", "nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      case "true" -> 1;
      case "false" -> 0;
      default ->
          throw lines.error(
              "'%s' in column '%s' is not a number. Correct it, or write NA for a missing value."
                  .formatted(word.substring(0, Math.min(word.length(), LONGEST_SHOWN)), name));
    };
  }

  private static boolean isPadding(char c) {
    return c == ' ' || c == '"' || c == '\t' || c == '\u00A0';
  }

  private InputException ragged(String line) {
    long cells = line.chars().filter(c -> c == separator).count() + 1;
    return lines.error(
        "there are %s values where %s are expected. %s"
            .formatted(
                cells,
                row.length,
                lines.stopsShort() && cells < row.length
                    ? "The file is cut short: copy it again."
                    : "Correct the line, or write the file again."));
  }
}
