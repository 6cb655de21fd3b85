package org.broadbill.runs.internal.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.broadbill.core.InputException;
import org.jspecify.annotations.Nullable;

/** Rewrites numbers with a decimal point and no thousands marks, where the file leaves no doubt. */
final class NumberForms {
  /** The two ways to write a number. 1,234 and 1.234 are valid in both, with different values. */
  private enum Style {
    POINT('.', ','),
    COMMA(',', '.');

    private final char decimal;
    private final char thousands;
    private final Pattern pattern;

    Style(char decimal, char thousands) {
      this.decimal = decimal;
      this.thousands = thousands;
      String whole = "(?:[1-9]\\d{0,2}(?:[" + thousands + " '\u2019]\\d{3})++|\\d++)";
      String point = "[" + decimal + "]";
      this.pattern =
          Pattern.compile(
              "[+\u2212-]?(?:%s(?:%s\\d*+)?|%s\\d++)(?:[eE][+-]?\\d++)?"
                  .formatted(whole, point, point));
    }

    boolean reads(String cell) {
      // Most cells are settled without the pattern, which is slow over a long table.
      if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
        return false;
      }
      int dot = cell.indexOf('.');
      if (dot > 0
          && cell.length() - dot != 4
          && isDigits(cell.substring(0, dot))
          && isDigits(cell.substring(dot + 1))) {
        return this == POINT;
      }
      return pattern.matcher(cell).matches();
    }

    String plain(String cell) {
      StringBuilder plain = new StringBuilder();
      for (int i = 0; i < cell.length(); i++) {
        char c = cell.charAt(i);
        if (c != thousands && c != ' ' && c != '\'' && c != '\u2019') {
          plain.append(c == decimal ? '.' : c == '\u2212' ? '-' : c);
        }
      }
      return plain.toString();
    }
  }

  /** The styles that some cell of a column proves, and whether one proves a thousands mark. */
  private record Evidence(Set<Style> styles, boolean grouped) {
    static Evidence of(List<Row> rows, int column, Set<String> decimals) {
      Set<Style> styles = EnumSet.noneOf(Style.class);
      boolean grouped = false;
      for (Row row : rows) {
        String cell = row.cell(column);
        if (!isDigits(cell)
            && !decimals.contains(cell)
            && Style.POINT.reads(cell) != Style.COMMA.reads(cell)) {
          Style style = Style.POINT.reads(cell) ? Style.POINT : Style.COMMA;
          styles.add(style);
          grouped |= cell.indexOf(style.thousands) >= 0;
        }
      }
      return new Evidence(styles, grouped);
    }
  }

  private final String source;
  private final Row header;
  private final List<Evidence> columns = new ArrayList<>();
  private final Set<Style> inFile = EnumSet.noneOf(Style.class);
  private final Separator separator;

  private final @Nullable Style stated;
  private final Set<String> decimals;

  /**
   * Takes the mark that the user stated, if any, and the cells that are known to be plain decimals.
   */
  NumberForms(
      String source,
      Row header,
      List<Row> rows,
      Separator separator,
      TableForm.@Nullable DecimalMark mark,
      Set<String> decimals) {
    this.stated = mark == null ? null : Style.valueOf(mark.name());
    this.decimals = decimals;
    this.source = source;
    this.header = header;
    this.separator = separator;
    for (int c = 0; c < header.size(); c++) {
      columns.add(Evidence.of(rows, c, decimals));
      inFile.addAll(columns.get(c).styles);
    }
  }

  static boolean isNumber(String cell) {
    return isDigits(cell) || Style.POINT.reads(cell) || Style.COMMA.reads(cell);
  }

  static boolean isDigits(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return !cell.isEmpty();
  }

  /** The cells of a row with every number in plain form, and other text as it was. */
  List<String> plain(Row row) {
    String[] cells = new String[row.size()];
    Arrays.setAll(
        cells,
        c -> isDigits(row.cell(c)) || decimals.contains(row.cell(c)) ? row.cell(c) : plain(row, c));
    return List.of(cells);
  }

  private String plain(Row row, int column) {
    String cell = row.cell(column);
    boolean point = Style.POINT.reads(cell);
    if (!Style.COMMA.reads(cell)) {
      return point ? Style.POINT.plain(cell) : cell;
    }
    if (!point || Style.POINT.plain(cell).equals(Style.COMMA.plain(cell))) {
      return Style.COMMA.plain(cell);
    }
    // A fourth decimal shows every later reader that this point marks no thousands.
    return stated == Style.POINT && cell.contains(".")
        ? cell + "0"
        : (stated != null ? stated : settle(row, column)).plain(cell);
  }

  /** The style of a cell that both can read: that of its column, or else of the file. */
  private Style settle(Row row, int column) {
    String cell = row.cell(column);
    Style asDecimal = cell.contains(",") ? Style.COMMA : Style.POINT;
    Evidence own = columns.get(column);
    Set<Style> proven = own.styles.isEmpty() ? inFile : own.styles;
    if (proven.size() == 1) {
      Style style = proven.iterator().next();
      // A lone 1.234 among values like 0,5 is as likely a slip as a thousand. A quoted "1,234" is
      // no slip.
      boolean quoted = separator == Separator.COMMA && style == Style.POINT;
      if (style == asDecimal || own.styles.isEmpty() || own.grouped || quoted) {
        return style;
      }
    } else if (asDecimal == Style.POINT
        && separator != Separator.SEMICOLON
        && !own.styles.contains(Style.COMMA)) {
      // Semicolons come from countries that write a thousand as 1.000; other files need no proof.
      return Style.POINT;
    }
    throw new InputException(
        "%s, line %s, column '%s': '%s' may be a decimal or the whole number %s. To settle it, %s for a decimal, or %s for thousands."
            .formatted(
                source,
                row.line(),
                header.cell(column),
                cell,
                cell.replaceAll("[.,]", ""),
                TableForm.setting("decimal", asDecimal == Style.COMMA ? "comma" : "point"),
                asDecimal == Style.COMMA ? "point" : "comma"));
  }
}
