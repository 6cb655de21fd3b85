package org.broadbill.core.internal.sparse;

import java.util.Arrays;
import java.util.Optional;
import org.broadbill.core.internal.kernel.Sums;

/**
 * A symmetric matrix of fixed pattern, and room to factorise it again and again. Rows are stored
 * from their first entry to the diagonal: that envelope holds all the fill.
 */
public final class Cholesky {
  private final int[] place;
  private final double[][] matrix;
  private final double[][] factor;
  private final double[][] slopes;
  private final double[] whitened;
  private final SparsePrecision precision;

  public Cholesky(Pattern pattern) {
    int n = pattern.size();
    int[] order = Ordering.of(pattern);
    place = new int[n];
    for (int i = 0; i < n; i++) {
      place[order[i]] = i;
    }
    matrix = new double[n][];
    factor = new double[n][];
    slopes = new double[n][];
    for (int i = 0; i < n; i++) {
      int first = i;
      for (int j : pattern.row(order[i])) {
        first = Math.min(first, place[j]);
      }
      matrix[i] = new double[i - first + 1];
      factor[i] = matrix[i].clone();
      slopes[i] = matrix[i].clone();
    }
    whitened = new double[n];
    precision = new SparsePrecision(order, factor);
  }

  /** A dense symmetric matrix factorised; empty unless it is positive definite. */
  public static Optional<SparsePrecision> of(double[][] dense) {
    var cholesky = new Cholesky(Pattern.dense(dense.length));
    for (int i = 0; i < dense.length; i++) {
      for (int j = 0; j <= i; j++) {
        cholesky.set(i, j, dense[i][j]);
      }
    }
    return cholesky.factorise(0) ? Optional.of(cholesky.precision) : Optional.empty();
  }

  /** Sets an entry of the pattern, and its mirror image. */
  public void set(int i, int j, double value) {
    matrix[line(i, j)][offset(i, j)] = value;
  }

  /**
   * Factorises the matrix with each diagonal entry raised by {@code damping} times the absolute sum
   * of its row. Above 1 that makes any finite matrix definite, by Gershgorin's theorem.
   *
   * @return whether it is positive definite
   */
  public boolean factorise(double damping) {
    double[] raise = whitened;
    Arrays.fill(raise, 0);
    if (damping > 0) {
      addAbsoluteRows(damping, raise);
    }
    for (int i = 0; i < factor.length; i++) {
      if (!factoriseRow(i, raise[i])) {
        return false;
      }
    }
    return true;
  }

  /** The last factorisation, which the next one overwrites. */
  public SparsePrecision precision() {
    return precision;
  }

  /** Solves H x = b, and returns b'x. */
  public double solve(double[] b, double[] x) {
    precision.whiten(b, whitened);
    precision.stretch(whitened, x);
    double square = 0;
    for (double z : whitened) {
      square += z * z;
    }
    return square;
  }

  public double halfLogDeterminant() {
    return precision.halfLogDeterminant();
  }

  /**
   * Finds the inverse within the envelope, for {@link #slope}. Running the factorisation's
   * derivative in reverse gives it at twice the factorisation's cost.
   */
  public void invert() {
    for (int i = 0; i < slopes.length; i++) {
      int last = slopes[i].length - 1;
      Arrays.fill(slopes[i], 0);
      slopes[i][last] = 1 / factor[i][last];
    }
    for (int i = slopes.length - 1; i >= 0; i--) {
      invertRow(i);
    }
  }

  /**
   * The derivative of ln det(H) / 2 by an entry and its mirror image: the inverse's entry, halved
   * on the diagonal.
   */
  public double slope(int i, int j) {
    return slopes[line(i, j)][offset(i, j)];
  }

  /** The entries at these rows, which must differ, and the columns that go with them. */
  public Entries entries(int[] rows, int[] columns) {
    return new Entries(rows, columns);
  }

  /** {@link #set} and {@link #slope} for many entries, each by the element at its row. */
  public final class Entries {
    private final int[] rows;
    private final int[] lines;
    private final int[] offsets;

    private Entries(int[] rows, int[] columns) {
      this.rows = rows;
      lines = new int[rows.length];
      offsets = new int[rows.length];
      for (int k = 0; k < rows.length; k++) {
        lines[k] = line(rows[k], columns[k]);
        offsets[k] = offset(rows[k], columns[k]);
      }
    }

    public void set(double[] byRow) {
      for (int k = 0; k < rows.length; k++) {
        matrix[lines[k]][offsets[k]] = byRow[rows[k]];
      }
    }

    public void slopes(double[] byRow) {
      for (int k = 0; k < rows.length; k++) {
        byRow[rows[k]] = slopes[lines[k]][offsets[k]];
      }
    }
  }

  /** The stored row that holds an entry. */
  private int line(int i, int j) {
    return Math.max(place[i], place[j]);
  }

  private int offset(int i, int j) {
    return matrix[line(i, j)].length - 1 - Math.abs(place[i] - place[j]);
  }

  private boolean factoriseRow(int i, double raise) {
    double[] row = factor[i];
    int last = row.length - 1;
    for (int at = 0; at <= last; at++) {
      double[] above = factor[i - last + at];
      int diagonal = above.length - 1;
      int shared = Math.min(at, diagonal);
      double rest = matrix[i][at] - Sums.dot(row, at - shared, above, diagonal - shared, shared);
      row[at] = at < last ? rest / above[diagonal] : Math.sqrt(rest + raise);
    }
    return row[last] > 0 && row[last] < Double.POSITIVE_INFINITY;
  }

  private void invertRow(int i) {
    double[] row = factor[i];
    double[] ofRow = slopes[i];
    int last = row.length - 1;
    for (int at = last; at >= 0; at--) {
      double[] above = factor[i - last + at];
      double[] ofAbove = slopes[i - last + at];
      int diagonal = above.length - 1;
      double slope = ofRow[at] / (at < last ? above[diagonal] : 2 * row[last]);
      ofAbove[diagonal] -= slope * row[at];
      ofRow[at] = slope;
      for (int back = Math.min(at, diagonal); back > 0; back--) {
        ofRow[at - back] -= slope * above[diagonal - back];
        ofAbove[diagonal - back] -= slope * row[at - back];
      }
    }
  }

  private void addAbsoluteRows(double weight, double[] sums) {
    for (int i = 0; i < matrix.length; i++) {
      int last = matrix[i].length - 1;
      for (int at = 0; at < last; at++) {
        double size = weight * Math.abs(matrix[i][at]);
        sums[i] += size;
        sums[i - last + at] += size;
      }
      // A zero on the diagonal may be in a row of zeros, which must rise too.
      sums[i] += weight * (matrix[i][last] == 0 ? 1 : Math.abs(matrix[i][last]));
    }
  }
}
