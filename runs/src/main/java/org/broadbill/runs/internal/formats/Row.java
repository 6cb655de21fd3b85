package org.broadbill.runs.internal.formats;

import java.text.Normalizer;
import java.util.List;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;

/** The unpadded cells of one record, at least one of them filled, and the line it starts on. */
record Row(int line, List<String> cells) {
  static InputException error(String source, int line, String problem) {
    return new InputException(source + ", line " + line + ": " + problem);
  }

  /** Spreadsheets and web pages leave no-break and zero-width spaces, which strip() keeps. */
  static String clean(String cell) {
    return composed(
        cell.replace('\u00A0', ' ').replace('\u202F', ' ').replace("\u200B", "").strip());
  }

  /** A Mac may save an accent apart from its letter, which would make two labels of one. */
  private static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '\u0300') {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  int size() {
    return cells.size();
  }

  /** The cell, or a blank beyond the end of the row. */
  String cell(int column) {
    return column < size() ? cells.get(column) : "";
  }

  int filled() {
    int count = 0;
    for (String cell : cells) {
      count += cell.isEmpty() ? 0 : 1;
    }
    return count;
  }

  long numbers() {
    return cells.stream().filter(NumberForms::isNumber).count();
  }

  boolean startsWithNumber() {
    return cells.stream().filter(cell -> !cell.isEmpty()).limit(1).anyMatch(NumberForms::isNumber);
  }

  boolean hasMissingMark() {
    return cells.stream().anyMatch(cell -> !cell.isEmpty() && Table.isMissing(cell));
  }

  /** The space after the sign tells a comment from #N/A, or from a label such as #2. */
  boolean isComment() {
    String first = cell(0);
    return first.equals("#") || first.startsWith("# ") || first.startsWith("##");
  }

  /** The start of the row, quoted for a message. */
  String excerpt() {
    String text = String.join(" | ", cells).replace('\n', ' ');
    return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
  }
}
