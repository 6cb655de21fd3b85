package org.broadbill.core.internal.kernel;

import java.util.Arrays;

/** Sums in one fixed order: four running totals, so that the additions overlap. */
public final class Sums {
  private Sums() {}

  public static double sum(double[] a, int at, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      s0 += a[at + i];
      s1 += a[at + i + 1];
      s2 += a[at + i + 2];
      s3 += a[at + i + 3];
    }
    for (; i < n; i++) {
      s0 += a[at + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double dot(double[] a, int atA, double[] b, int atB, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      s0 += a[atA + i] * b[atB + i];
      s1 += a[atA + i + 1] * b[atB + i + 1];
      s2 += a[atA + i + 2] * b[atB + i + 2];
      s3 += a[atA + i + 3] * b[atB + i + 3];
    }
    for (; i < n; i++) {
      s0 += a[atA + i] * b[atB + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /** Ends a dot product whose lanes' totals are in the scratch places. */
  static double join(double[] m, Slot a, Slot b) {
    double leftovers = 0;
    for (int i = a.size() / Kernels.LANES * Kernels.LANES; i < a.size(); i++) {
      leftovers += m[a.at() + i] * m[b.at() + i];
    }
    int at = m.length - Kernels.LANES;
    return ((m[at] + m[at + 1]) + (m[at + 2] + m[at + 3]))
        + ((m[at + 4] + m[at + 5]) + (m[at + 6] + m[at + 7]))
        + leftovers;
  }

  /** out[j] = the sum of from[i] over positions[i] = j. */
  public static Step byGroup(Slot from, int[] positions, Slot out) {
    Runs runs = new Runs(positions, positions.length);
    if (runs.areLong()) {
      return m -> {
        Arrays.fill(m, out.at(), out.at() + out.size(), 0);
        for (int k = 0; k < runs.count; k++) {
          int source = from.at() + runs.starts[k];
          int target = out.at() + positions[runs.starts[k]];
          int length = runs.starts[k + 1] - runs.starts[k];
          if (runs.rises[k]) {
            for (int i = 0; i < length; i++) {
              m[target + i] += m[source + i];
            }
          } else {
            m[target] += sum(m, source, length);
          }
        }
      };
    }
    int[] order = inTurns(positions, out.size());
    int[] sources = new int[order.length];
    int[] targets = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      sources[k] = from.at() + order[k];
      targets[k] = out.at() + positions[order[k]];
    }
    return m -> {
      Arrays.fill(m, out.at(), out.at() + out.size(), 0);
      for (int k = 0; k < sources.length; k++) {
        m[targets[k]] += m[sources[k]];
      }
    };
  }

  /**
   * Every group's first element, then every group's second, and so on. Each sum keeps its order,
   * and an addition seldom waits for the one before it.
   */
  private static int[] inTurns(int[] positions, int groups) {
    int[] seen = new int[groups];
    int[] turns = new int[positions.length];
    int[] next = new int[positions.length + 1];
    for (int i = 0; i < positions.length; i++) {
      turns[i] = seen[positions[i]]++;
      next[turns[i] + 1]++;
    }
    for (int turn = 1; turn < next.length; turn++) {
      next[turn] += next[turn - 1];
    }
    int[] order = new int[positions.length];
    for (int i = 0; i < positions.length; i++) {
      order[next[turns[i]]++] = i;
    }
    return order;
  }
}
