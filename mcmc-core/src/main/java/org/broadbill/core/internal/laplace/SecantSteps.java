package org.broadbill.core.internal.laplace;

import org.broadbill.core.internal.kernel.Sums;
import org.broadbill.core.internal.sparse.Cholesky;

/**
 * Newton's steps from a factorised Hessian that is out of date, corrected by how the gradient has
 * changed along the steps since. This is limited-memory BFGS (Nocedal 1980).
 */
final class SecantSteps {
  private final Cholesky stale;
  private final int[] coordinates;
  private final double[][] moves;
  private final double[][] changes;
  private final double[] curvatures;
  private final double[] shares;
  private final double[] rest;
  private int count;

  /** For these coordinates of a point. It remembers so many steps, which may be none. */
  SecantSteps(Cholesky stale, int[] coordinates, int memory) {
    this.stale = stale;
    this.coordinates = coordinates;
    moves = new double[memory][coordinates.length];
    changes = new double[memory][coordinates.length];
    curvatures = new double[memory];
    shares = new double[memory];
    rest = new double[coordinates.length];
  }

  /** Forgets all steps, and stands at a point with this gradient. */
  void startAt(double[] x, double[] slopes) {
    count = 0;
    standAt(x, slopes);
  }

  /** Learns from a step, unless f curves downwards along it or the memory is full. */
  void moveTo(double[] x, double[] slopes) {
    if (count < moves.length) {
      for (int i = 0; i < coordinates.length; i++) {
        moves[count][i] = x[coordinates[i]] - moves[count][i];
        changes[count][i] = slopes[coordinates[i]] - changes[count][i];
      }
      curvatures[count] = Sums.dot(moves[count], changes[count]);
      count += curvatures[count] > 0 ? 1 : 0;
      standAt(x, slopes);
    }
  }

  /** Solves H step = slopes, and returns slopes'step. */
  double solve(double[] slopes, double[] step) {
    if (count == 0) {
      return stale.solve(slopes, step);
    }
    System.arraycopy(slopes, 0, rest, 0, rest.length);
    for (int k = count - 1; k >= 0; k--) {
      shares[k] = Sums.dot(moves[k], rest) / curvatures[k];
      VectorSteps.move(rest, -shares[k], changes[k], rest);
    }
    stale.solve(rest, step);
    for (int k = 0; k < count; k++) {
      VectorSteps.move(
          step, shares[k] - Sums.dot(changes[k], step) / curvatures[k], moves[k], step);
    }
    return Sums.dot(slopes, step);
  }

  /** The place of the next step holds its origin until it is taken. */
  private void standAt(double[] x, double[] slopes) {
    if (count < moves.length) {
      VectorSteps.pick(x, coordinates, moves[count]);
      VectorSteps.pick(slopes, coordinates, changes[count]);
    }
  }
}
