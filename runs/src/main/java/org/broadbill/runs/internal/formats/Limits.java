package org.broadbill.runs.internal.formats;

import java.util.Locale;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;

/** The largest table that is read. Each limit is checked before the table is held in memory. */
public final class Limits {
  public static final int FILE_MEGABYTES = 64;
  static final int UNPACKED_MEGABYTES = 100;
  static final int ROWS = 2_000_000;
  static final int CELLS = 20_000_000;
  static final int LINE_BYTES = 1_000_000;

  private Limits() {}

  /** Counts on the raw bytes, which is near enough in any encoding. */
  static void checkText(byte[] bytes, String source) {
    int[] counts = new int[256];
    int lineStart = 0;
    for (int i = 0; i < bytes.length; i++) {
      int b = bytes[i] & 0xff;
      counts[b] += b == ' ' && i > 0 && bytes[i - 1] == ' ' ? 0 : 1;
      lineStart = b == '\n' || b == '\r' ? i : lineStart;
      require(i - lineStart, LINE_BYTES, source, "bytes in one line");
    }
    int lines = Math.max(counts['\n'], counts['\r']);
    require(lines, ROWS, source, "rows");
    require(
        (long) lines
            + IntStream.of(',', ';', '\t', ' ').map(mark -> counts[mark]).max().orElseThrow(),
        CELLS,
        source,
        "cells");
  }

  /** Refuses a count that is over its limit. */
  public static void require(long count, int limit, String source, String what) {
    if (count > limit) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has more than %,d %s, which is the limit. Check that it is the right file, and keep only what the model needs.",
              source,
              limit,
              what));
    }
  }
}
