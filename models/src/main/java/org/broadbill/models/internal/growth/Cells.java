package org.broadbill.models.internal.growth;

import java.util.regex.Pattern;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;

/** Cells as numbers of the right sign. A missing cell is NaN. */
final class Cells {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private Cells() {}

  /** Text that may or may not be a number: NaN if it is not. */
  static double number(String text) {
    return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  static double positive(Table.Column column, int row, String what) {
    double value = column.number(row);
    if (value <= 0) {
      throw outOfRange(column, row, what + " must be above 0");
    }
    return value;
  }

  static double notNegative(Table.Column column, int row, String what) {
    double value = column.number(row);
    if (value < 0) {
      throw outOfRange(column, row, what + " cannot be negative");
    }
    return value;
  }

  private static InputException outOfRange(Table.Column column, int row, String rule) {
    return column.error(
        row, rule + ", and this is " + column.text(row) + ". Correct it, or write NA if missing.");
  }
}
