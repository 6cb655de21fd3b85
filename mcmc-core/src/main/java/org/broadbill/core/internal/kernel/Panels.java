package org.broadbill.core.internal.kernel;

import static org.broadbill.core.internal.kernel.Kernels.LANES;

/**
 * A matrix packed for {@link Kernels#multiply(Panels, double[], double[])}: panels of {@link
 * Kernels#LANES} rows, stored column by column, without the zero columns at either end of a panel.
 * A triangular matrix therefore costs half.
 */
public final class Panels {
  /** Columns are taken this many at a time, each into a sum of its own. */
  static final int STRIDE = 4;

  final double[] values;
  final int[] from;
  final int[] to;

  public Panels(double[][] matrix) {
    int n = matrix.length;
    int columns = n == 0 ? 0 : matrix[0].length;
    int panels = Kernels.padded(n) / LANES;
    from = new int[panels];
    to = new int[panels];
    int size = 0;
    for (int p = 0; p < panels; p++) {
      int first = columns;
      int last = 0;
      for (int i = p * LANES; i < Math.min(n, (p + 1) * LANES); i++) {
        for (int j = 0; j < columns; j++) {
          if (matrix[i][j] != 0) {
            first = Math.min(first, j);
            last = Math.max(last, j);
          }
        }
      }
      from[p] = Math.min(first, last) / STRIDE * STRIDE;
      to[p] = (last / STRIDE + 1) * STRIDE;
      size += (to[p] - from[p]) * LANES;
    }
    values = new double[size];
    int next = 0;
    for (int p = 0; p < panels; p++) {
      for (int j = from[p]; j < to[p]; j++) {
        for (int i = p * LANES; i < (p + 1) * LANES; i++) {
          values[next++] = i < n && j < columns ? matrix[i][j] : 0;
        }
      }
    }
  }
}
