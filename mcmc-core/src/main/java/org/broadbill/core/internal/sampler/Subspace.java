package org.broadbill.core.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.broadbill.core.internal.kernel.Sums;

/** The span of some vectors, with an orthonormal basis by Gram-Schmidt. */
final class Subspace {
  /** A vector with less than this share of its length outside the span adds nothing. */
  private static final double NEGLIGIBLE = 1e-8;

  private final List<double[]> basis = new ArrayList<>();

  void include(double[] vector) {
    double[] rest = vector.clone();
    // A second pass removes what rounding leaves of the first.
    for (int pass = 0; pass < 2; pass++) {
      for (double[] axis : basis) {
        add(-Sums.dot(axis, rest), axis, rest);
      }
    }
    double length = Math.sqrt(Sums.dot(rest, rest));
    if (length > NEGLIGIBLE * Math.sqrt(Sums.dot(vector, vector))) {
      basis.add(Arrays.stream(rest).map(element -> element / length).toArray());
    }
  }

  /** The vectors in this basis. */
  WindowDraws project(List<double[]> vectors) {
    WindowDraws window = new WindowDraws(basis.size());
    for (double[] vector : vectors) {
      window.add(basis.stream().mapToDouble(axis -> Sums.dot(axis, vector)).toArray());
    }
    return window;
  }

  /** The vector that has these coordinates in this basis. */
  double[] lift(double[] coordinates) {
    double[] vector = new double[basis.get(0).length];
    for (int k = 0; k < coordinates.length; k++) {
      add(coordinates[k], basis.get(k), vector);
    }
    return vector;
  }

  /** y += weight x. */
  static void add(double weight, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += weight * x[i];
    }
  }
}
