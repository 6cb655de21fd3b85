package org.broadbill.core.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** The cure for a name that is not known. */
public final class Spelling {
  private Spelling() {}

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
