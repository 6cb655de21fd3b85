package org.broadbill.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Numbers and cures as messages give them, the same in every locale. */
public final class Wording {
  private Wording() {}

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

  /** A sentence that offers the nearest known name and lists them all. */
  public static String suggest(String given, Collection<String> known) {
    String lower = given.toLowerCase(Locale.ROOT);
    return known.stream()
        // A name that was only cut short is nearer than any misspelt one.
        .min(
            Comparator.comparing((String name) -> !name.toLowerCase(Locale.ROOT).startsWith(lower))
                .thenComparingInt(name -> distance(lower, name.toLowerCase(Locale.ROOT))))
        .map(
            near ->
                "Did you mean '" + near + "'? The choices are: " + String.join(", ", known) + ".")
        .orElse("Remove it: nothing is expected here.");
  }

  private static String text(BigDecimal value) {
    double size = Math.abs(value.doubleValue());
    if (size == 0 || (size >= 1e-4 && size < 1e10)) {
      return value.toPlainString();
    }
    int exponent = value.precision() - value.scale() - 1;
    return value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Levenshtein distance, with a swap of neighbours counted as one edit. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
