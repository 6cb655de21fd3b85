package org.broadbill.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Every digit, with no needless ".0". */
  public static String exact(double value) {
    return Double.isFinite(value)
        ? text(BigDecimal.valueOf(value).stripTrailingZeros())
        : Double.toString(value);
  }

  /** Four significant digits, or the whole number if that has more. */
  public static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (Math.abs(value) >= 1000 && Math.abs(value) < 1e10) {
      return Long.toString(Math.round(value));
    }
    return text(BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros());
  }

  /** A share as a percentage, with two digits of a small one. */
  public static String percent(double share) {
    if (share > 0 && share < 0.01) {
      return text(BigDecimal.valueOf(100 * share).round(new MathContext(2)).stripTrailingZeros())
          + "%";
    }
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private static String text(BigDecimal value) {
    double size = Math.abs(value.doubleValue());
    if (size == 0 || (size >= 1e-4 && size < 1e10)) {
      return value.toPlainString();
    }
    int exponent = value.precision() - value.scale() - 1;
    return value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
