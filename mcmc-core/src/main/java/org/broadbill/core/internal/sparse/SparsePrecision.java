package org.broadbill.core.internal.sparse;

import java.util.Arrays;

/**
 * A precision matrix Q, held as P Q P' = L L' for a permutation P. With A = P' L'^-1 the covariance
 * is A A'. Solves allocate nothing and may run on many threads; their two arrays must differ, and
 * may be longer than the dimension.
 */
public final class SparsePrecision {
  /** The coordinate of each row. */
  private final int[] order;

  /** Each row of L, from its first entry that can be other than zero to the diagonal. */
  private final double[][] rows;

  SparsePrecision(int[] order, double[][] rows) {
    this.order = order;
    this.rows = rows;
  }

  public int dimension() {
    return order.length;
  }

  /** The numbers stored, which is the multiplications in one solve. */
  public long entries() {
    long entries = 0;
    for (double[] row : rows) {
      entries += row.length;
    }
    return entries;
  }

  /** x = A z, which turns standard normals into a draw with this precision. */
  public void stretch(double[] z, double[] x) {
    for (int i = 0; i < order.length; i++) {
      x[order[i]] = z[i];
    }
    for (int i = order.length - 1; i >= 0; i--) {
      double[] row = rows[i];
      int last = row.length - 1;
      double value = x[order[i]] / row[last];
      x[order[i]] = value;
      for (int k = 0; k < last; k++) {
        x[order[i - last + k]] -= row[k] * value;
      }
    }
  }

  /** z = A' g, so that z'z = g' Q^-1 g. */
  public void whiten(double[] g, double[] z) {
    for (int i = 0; i < order.length; i++) {
      double[] row = rows[i];
      int last = row.length - 1;
      double rest = g[order[i]];
      for (int k = 0; k < last; k++) {
        rest -= row[k] * z[i - last + k];
      }
      z[i] = rest / row[last];
    }
  }

  /**
   * The joint precision of two groups of coordinates, if this is that of the first given the
   * second. Its factor is this one with a row added for each of the second.
   *
   * @param own where the first group lies among the joint coordinates
   * @param others where the second group does
   * @param coupling for each of the second, its entries of the joint precision against the first
   * @param marginal the precision of the second group with the first integrated out
   */
  public SparsePrecision joinedWith(
      int[] own, int[] others, double[][] coupling, SparsePrecision marginal) {
    int n = order.length;
    int[] jointOrder = new int[n + others.length];
    double[][] jointRows = new double[jointOrder.length][];
    for (int i = 0; i < n; i++) {
      jointOrder[i] = own[order[i]];
      jointRows[i] = rows[i].clone();
    }
    for (int i = 0; i < others.length; i++) {
      double[] row = new double[n + i + 1];
      double[] tail = marginal.rows[i];
      whiten(coupling[marginal.order[i]], row);
      System.arraycopy(tail, 0, row, row.length - tail.length, tail.length);
      int first = 0;
      while (row[first] == 0) {
        first++;
      }
      jointOrder[n + i] = others[marginal.order[i]];
      jointRows[n + i] = Arrays.copyOfRange(row, first, row.length);
    }
    return new SparsePrecision(jointOrder, jointRows);
  }
}
