package org.broadbill.runs.internal.formats;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.PackedTexts;

/** What stands between cells: finds it and splits text by it. Ties go to the earlier one. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  SPACE(' ');

  private static final int SAMPLE_CHARS = 16_000;
  private static final int SAMPLE_LINES = 20;

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /** The separator that splits both header and data, and leaves the most cells as numbers. */
  static Separator of(String text, String source) {
    // Rows can be very long, so the sample also has a least number of them.
    int end =
        text.indexOf(
            '\n',
            (int)
                Math.max(
                    SAMPLE_CHARS,
                    text.lines().limit(SAMPLE_LINES).mapToLong(String::length).sum()));
    String sample = end < 0 ? text : text.substring(0, end);
    List<Trial> fitting =
        Stream.of(TAB, SEMICOLON, COMMA)
            .filter(each -> sample.indexOf(each.mark) >= 0)
            .map(each -> each.tryOn(sample, source))
            .filter(Trial::fits)
            .toList();
    if (!fitting.isEmpty()) {
      return best(fitting);
    }
    // Spaces also occur inside names and numbers, so they are the last resort.
    return SPACE.tryOn(sample, source).fits()
        ? SPACE
        : best(Stream.of(values()).map(each -> each.tryOn(sample, source)).toList());
  }

  private static Separator best(List<Trial> trials) {
    return Collections.min(trials, Comparator.comparingLong(trial -> -trial.numbers())).separator;
  }

  private Trial tryOn(String sample, String source) {
    return new Trial(this, split(sample, source));
  }

  /** The rows that are not blank. */
  List<Row> split(String text, String source) {
    PackedTexts.Builder all = new PackedTexts.Builder(0);
    IntStream.Builder lines = IntStream.builder();
    IntStream.Builder bounds = IntStream.builder().add(0);
    try {
      for (CsvRecord parsed :
          CsvReader.builder()
              .fieldSeparator(mark)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .allowExtraCharsAfterClosingQuote(true)
              .ofCsvRecord(unpadded(text))) {
        String[] cells = new String[parsed.getFieldCount()];
        for (int c = 0; c < cells.length; c++) {
          cells[c] = FormulaGuard.removed(Row.clean(parsed.getField(c)));
        }
        Row row = new Row((int) parsed.getStartingLineNumber(), List.of(cells));
        if (row.filled() > 0) {
          row.cells().forEach(all::add);
          lines.add(row.line());
          bounds.add(all.size());
        }
      }
    } catch (CsvParseException e) {
      throw new InputException(
          source + " has a cell or a row too long for a table. Check its quotes and line ends.");
    }
    return rows(all.build(), lines.build().toArray(), bounds.build().toArray());
  }

  private static List<Row> rows(List<String> cells, int[] lines, int[] bounds) {
    return new View<>(
        lines.length, i -> new Row(lines[i], cells.subList(bounds[i], bounds[i + 1])));
  }

  /** Whether a cell runs on over what looks like a further row, as after an unclosed quote. */
  boolean swallowsRows(Row row) {
    for (String cell : row.cells()) {
      if (cell.indexOf('\n') >= 0 && cell.lines().skip(1).anyMatch(l -> isRow(l, row.size()))) {
        return true;
      }
    }
    return false;
  }

  private boolean isRow(String line, int width) {
    return line.chars().filter(c -> c == mark).count() >= width - 1
        && line.chars().anyMatch(Character::isDigit);
  }

  /** The parser sees a quote only at the very start of a cell, and each space as a separator. */
  private String unpadded(String text) {
    if (this == SPACE) {
      return text.replaceAll("\\h+", " ").replaceAll("(?m)^ | $", "");
    }
    return text.contains(" \"") ? text.replaceAll("(?m)(^|" + mark + ") +\"", "$1\"") : text;
  }

  private record Trial(Separator separator, List<Row> rows) {
    boolean fits() {
      int header = Header.find(rows);
      return header >= 0
          && rows.get(header).size() > 1
          && rows.stream().skip(header + 1L).anyMatch(row -> row.size() > 1 && !row.isComment());
    }

    long numbers() {
      return rows.stream().filter(row -> !row.isComment()).mapToLong(Row::numbers).sum();
    }
  }
}
