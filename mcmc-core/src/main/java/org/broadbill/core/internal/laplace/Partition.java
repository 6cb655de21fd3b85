package org.broadbill.core.internal.laplace;

import java.util.List;
import org.broadbill.core.internal.sparse.SparsePrecision;

/**
 * Gives each point to the nearest of some centres. Distance is measured by the sum of their
 * precisions, so every border is a plane and the noise of latent values favours no side.
 */
public final class Partition {
  private final List<SparsePrecision> precisions;

  /** Each centre, standardised by each precision. */
  private final double[][][] centres;

  Partition(List<double[]> points, List<SparsePrecision> precisions) {
    this.precisions = precisions;
    centres = points.stream().map(this::standardise).toArray(double[][][]::new);
  }

  /** The position of the nearest centre. */
  public int nearest(double[] x) {
    double[][] z = standardise(x);
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < centres.length; k++) {
      double distance = 0;
      for (int j = 0; j < z.length; j++) {
        for (int i = 0; i < x.length; i++) {
          double gap = z[j][i] - centres[k][j][i];
          distance += gap * gap;
        }
      }
      if (distance < least) {
        least = distance;
        nearest = k;
      }
    }
    return nearest;
  }

  private double[][] standardise(double[] x) {
    double[][] z = new double[precisions.size()][x.length];
    for (int j = 0; j < z.length; j++) {
      precisions.get(j).standardise(x, z[j]);
    }
    return z;
  }
}
