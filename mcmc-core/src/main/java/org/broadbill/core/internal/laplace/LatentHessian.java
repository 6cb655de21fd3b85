package org.broadbill.core.internal.laplace;

import java.util.Arrays;
import org.broadbill.core.internal.sparse.Cholesky;
import org.broadbill.core.internal.sparse.Pattern;

/** H_uu, from one Hessian-vector product for each colour of its columns. */
final class LatentHessian {
  final Cholesky matrix;

  private final Derivatives f;

  /** For each colour, the sum of its columns' unit vectors. */
  private final double[][] seeds;

  /** For each colour, the entries that its product gives. */
  private final Cholesky.Entries[] entries;

  private final double[] column;
  private final double[] share;

  LatentHessian(Derivatives f) {
    this.f = f;
    Pattern pattern = f.pattern;
    matrix = new Cholesky(pattern);
    column = new double[pattern.size()];
    share = new double[f.dimension()];
    int[] colours = pattern.colours();
    int count = Arrays.stream(colours).max().orElse(-1) + 1;
    seeds = new double[count][pattern.size()];
    int[][] rows = new int[count][pattern.size()];
    int[][] columns = new int[count][pattern.size()];
    int[] found = new int[count];
    for (int j = 0; j < pattern.size(); j++) {
      int colour = colours[j];
      seeds[colour][j] = 1;
      for (int i : pattern.row(j)) {
        if (pattern.isHub(i) == pattern.isHub(j) ? i >= j : pattern.isHub(j)) {
          rows[colour][found[colour]] = i;
          columns[colour][found[colour]++] = j;
        }
      }
    }
    entries = new Cholesky.Entries[count];
    Arrays.setAll(entries, c -> matrix.entries(Arrays.copyOf(rows[c], found[c]), columns[c]));
  }

  /** How many Hessian-vector products the matrix costs. */
  int products() {
    return seeds.length;
  }

  /** Fills the matrix at a point. */
  void evaluate(double[] x) {
    for (int colour = 0; colour < seeds.length; colour++) {
      f.latentProduct(x, seeds[colour], column);
      entries[colour].set(column);
    }
  }

  /**
   * Adds the gradient of ln det(H_uu) / 2, which must be factorised at this point. That is tr(H^-1
   * dH) / 2, a weighted sum of the same products that gave the entries.
   */
  void addLogDeterminantSlopes(double[] x, double[] slopes) {
    matrix.invert();
    for (int colour = 0; colour < seeds.length; colour++) {
      Arrays.fill(column, 0);
      entries[colour].slopes(column);
      f.third(x, seeds[colour], column, share);
      VectorSteps.move(slopes, 1, share, slopes);
    }
  }
}
