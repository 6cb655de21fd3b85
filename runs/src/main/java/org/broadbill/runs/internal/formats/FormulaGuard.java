package org.broadbill.runs.internal.formats;

import java.util.regex.Pattern;

/** The leading apostrophe that keeps a spreadsheet from running a label as a formula. */
public final class FormulaGuard {
  private static final Pattern FORMULA =
      Pattern.compile("(?s)'*+([=@\t\r].*|[+-](?![\\d.]+([eE][+-]?\\d+)?$).+)");

  private FormulaGuard() {}

  public static String added(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  /** The text that a cell was written from. */
  public static String removed(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}
