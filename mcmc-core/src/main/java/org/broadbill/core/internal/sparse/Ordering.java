package org.broadbill.core.internal.sparse;

import java.util.Arrays;

/** An order of rows with a narrow envelope: reverse Cuthill-McKee, and then the hubs. */
final class Ordering {
  private Ordering() {}

  /** The row that goes in each place. */
  static int[] of(Pattern pattern) {
    int n = pattern.size();
    int[] visits = new int[n];
    boolean[] seen = new boolean[n];
    int count = 0;
    for (int i = 0; i < n; i++) {
      if (pattern.isHub(i)) {
        seen[i] = true;
        visits[count++] = i;
      }
    }
    for (int i = 0; i < n; i++) {
      if (!seen[i]) {
        // A first sweep finds a far end of this component, and the second starts from there.
        int end = sweep(pattern, i, seen, visits, count);
        for (int k = count; k < end; k++) {
          seen[visits[k]] = false;
        }
        count = sweep(pattern, visits[end - 1], seen, visits, count);
      }
    }
    int[] order = new int[n];
    for (int k = 0; k < n; k++) {
      order[k] = visits[n - 1 - k];
    }
    return order;
  }

  /** Lists a component breadth first, emptier rows before fuller, and returns where it ends. */
  private static int sweep(Pattern pattern, int root, boolean[] seen, int[] visits, int from) {
    int end = from;
    visits[end++] = root;
    seen[root] = true;
    for (int next = from; next < end; next++) {
      int[] row = pattern.row(visits[next]);
      long[] fresh = new long[row.length];
      int count = 0;
      for (int j : row) {
        if (!seen[j]) {
          seen[j] = true;
          fresh[count++] = ((long) pattern.row(j).length << 32) | j;
        }
      }
      Arrays.sort(fresh, 0, count);
      for (int k = 0; k < count; k++) {
        visits[end++] = (int) fresh[k];
      }
    }
    return end;
  }
}
