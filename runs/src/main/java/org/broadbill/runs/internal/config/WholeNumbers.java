package org.broadbill.runs.internal.config;

import java.math.BigDecimal;
import org.broadbill.core.InputException;

/** Whole numbers in configs and flags. R writes 100000 as 1e+05, and Python as 100000.0. */
public final class WholeNumbers {
  private WholeNumbers() {}

  public static long toLong(String text) {
    try {
      return new BigDecimal(text).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new InputException(
          "'" + text + "' does not fit here. Give a whole number, such as 5000 or 1e5.");
    }
  }

  public static int toInt(String text) {
    long value = toLong(text);
    if (value != (int) value) {
      throw new InputException("'" + text + "' is out of range. Give a number with fewer digits.");
    }
    return (int) value;
  }
}
