package org.broadbill.core.internal.sparse;

import java.util.Arrays;

/** Where a symmetric matrix can be other than zero. The diagonal always can. */
public final class Pattern {
  private final int[][] rows;

  /** From the columns of each row. An entry on either side of the diagonal stands for both. */
  public Pattern(int[][] columns) {
    int n = columns.length;
    int[] count = new int[n];
    for (int i = 0; i < n; i++) {
      for (int j : columns[i]) {
        count[i]++;
        count[j]++;
      }
    }
    rows = new int[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = new int[count[i] + 1];
      rows[i][count[i]] = i;
    }
    for (int i = 0; i < n; i++) {
      for (int j : columns[i]) {
        rows[i][--count[i]] = j;
        rows[j][--count[j]] = i;
      }
    }
    for (int i = 0; i < n; i++) {
      rows[i] = distinct(rows[i]);
    }
  }

  public static Pattern dense(int size) {
    int[] all = new int[size];
    int[][] columns = new int[size][];
    for (int i = 0; i < size; i++) {
      all[i] = i;
      columns[i] = all;
    }
    return new Pattern(columns);
  }

  public int size() {
    return rows.length;
  }

  /** The columns of a row, in order. The caller must not change them. */
  public int[] row(int i) {
    return rows[i];
  }

  /** Whether a row is so full, like the shaft of an arrow, that it is best treated as dense. */
  public boolean isHub(int i) {
    return rows[i].length > 4 * Math.sqrt(rows.length);
  }

  /**
   * Colours for the columns, such that one product with the sum of each colour's unit vectors gives
   * the whole matrix (Curtis, Powell and Reid 1974). No row but a hub's meets a colour twice; a hub
   * has a colour to itself, so its row is read from its column.
   */
  public int[] colours() {
    int[] colours = new int[size()];
    int hubs = 0;
    for (int j = 0; j < size(); j++) {
      colours[j] = isHub(j) ? hubs++ : -1;
    }
    int[] barredFor = new int[size()];
    Arrays.fill(barredFor, -1);
    for (int j = 0; j < size(); j++) {
      if (!isHub(j)) {
        bar(j, colours, barredFor);
        colours[j] = hubs;
        while (barredFor[colours[j]] == j) {
          colours[j]++;
        }
      }
    }
    return colours;
  }

  private void bar(int column, int[] colours, int[] barredFor) {
    for (int i : rows[column]) {
      if (!isHub(i)) {
        for (int other : rows[i]) {
          if (colours[other] >= 0) {
            barredFor[colours[other]] = column;
          }
        }
      }
    }
  }

  private static int[] distinct(int[] values) {
    Arrays.sort(values);
    int size = 1;
    for (int value : values) {
      if (value != values[size - 1]) {
        values[size++] = value;
      }
    }
    return Arrays.copyOf(values, size);
  }
}
