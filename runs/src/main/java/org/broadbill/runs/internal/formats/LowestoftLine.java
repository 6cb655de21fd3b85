package org.broadbill.runs.internal.formats;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Table;

/**
 * One filled line of a Lowestoft file.
 *
 * @param text as it was typed, which a survey's name needs
 * @param cells its values, without any comment at their end
 * @param commas whether commas alone stand between them
 */
record LowestoftLine(int number, String text, List<String> cells, boolean commas) {
  /** Fortran may write an exponent with D, and with three digits. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][+-]?\\d{1,3})?");

  private static final Pattern COMMENT = Pattern.compile("\\h#.*");
  private static final Pattern GAP = Pattern.compile("\\h*+[;,]\\h*+|\\h++");
  private static final Pattern GAP_WITHOUT_COMMA = Pattern.compile("\\h*+;\\h*+|\\h++");
  private static final Pattern BARE_GAP = Pattern.compile(";|\\d\\h++[-+.\\d]");

  /** Those that are neither blank nor comments. */
  static List<LowestoftLine> all(Stream<String> text, boolean decimalComma) {
    List<String> lines = text.toList();
    return IntStream.range(0, lines.size())
        .mapToObj(i -> of(i + 1, unpadded(lines.get(i)), decimalComma))
        .filter(line -> !line.text.isEmpty() && !line.text.startsWith("#"))
        .toList();
  }

  private static LowestoftLine of(int number, String text, boolean decimalComma) {
    String values = withoutComment(text.replace("\"", ""));
    boolean commas = !decimalComma && values.contains(",") && !BARE_GAP.matcher(values).find();
    return new LowestoftLine(
        number,
        text,
        List.of(
            (commas ? GAP : GAP_WITHOUT_COMMA)
                .split(decimalComma ? values.replace(',', '.') : values, -1)),
        commas);
  }

  /** A spreadsheet pads short rows with separators. */
  private static String unpadded(String line) {
    String text = Row.clean(line);
    int end = text.length();
    while (end > 0 && ",; \t".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return text.substring(0, end);
  }

  static String withoutComment(String text) {
    return COMMENT.matcher(text).replaceFirst("").strip();
  }

  /** A blank beyond the end of the line. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean hasValue(int column) {
    return column < cells.size()
        && (NUMBER.matcher(cell(column)).matches() || Table.isMissing(cell(column)));
  }

  /** How many values come before any words. */
  int values() {
    return (int) IntStream.range(0, cells.size()).takeWhile(this::hasValue).count();
  }

  /** NaN for a missing value, and for a negative one. */
  double value(int column) {
    String cell = cell(column);
    return Table.isMissing(cell) || cell.startsWith("-")
        ? Double.NaN
        : Double.parseDouble(cell.replace('d', 'e').replace('D', 'e'));
  }

  LowestoftLine withoutFirst() {
    return new LowestoftLine(number, text, cells.subList(1, cells.size()), commas);
  }
}
