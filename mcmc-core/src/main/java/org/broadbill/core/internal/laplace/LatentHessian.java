package org.broadbill.core.internal.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.broadbill.core.internal.sparse.Cholesky;
import org.broadbill.core.internal.sparse.Pattern;

/** H_uu, from one Hessian-vector product for each colour of its columns. */
final class LatentHessian {
  final Cholesky matrix;

  private final Derivatives f;

  /** For each colour, the sum of its columns' unit vectors. */
  private final double[][] seeds;

  /** For each colour, the {row, column} of the entries that its product gives. */
  private final List<List<int[]>> entries = new ArrayList<>();

  private final double[] column;
  private final double[] share;

  LatentHessian(Derivatives f) {
    this.f = f;
    Pattern pattern = f.pattern;
    matrix = new Cholesky(pattern);
    column = new double[pattern.size()];
    share = new double[f.dimension()];
    int[] colours = pattern.colours();
    for (int colour : colours) {
      while (entries.size() <= colour) {
        entries.add(new ArrayList<>());
      }
    }
    seeds = new double[entries.size()][pattern.size()];
    for (int j = 0; j < pattern.size(); j++) {
      seeds[colours[j]][j] = 1;
      for (int i : pattern.row(j)) {
        if (pattern.isHub(i) == pattern.isHub(j) ? i >= j : pattern.isHub(j)) {
          entries.get(colours[j]).add(new int[] {i, j});
        }
      }
    }
  }

  /** How many Hessian-vector products the matrix costs. */
  int products() {
    return seeds.length;
  }

  /** Fills the matrix at a point. */
  void evaluate(double[] x) {
    for (int colour = 0; colour < seeds.length; colour++) {
      f.latentProduct(x, seeds[colour], column);
      List<int[]> own = entries.get(colour);
      for (int k = 0; k < own.size(); k++) {
        int[] entry = own.get(k);
        matrix.set(entry[0], entry[1], column[entry[0]]);
      }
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
      List<int[]> own = entries.get(colour);
      for (int k = 0; k < own.size(); k++) {
        int[] entry = own.get(k);
        column[entry[0]] = matrix.slope(entry[0], entry[1]);
      }
      f.third(x, seeds[colour], column, share);
      for (int i = 0; i < share.length; i++) {
        slopes[i] += share[i];
      }
    }
  }
}
