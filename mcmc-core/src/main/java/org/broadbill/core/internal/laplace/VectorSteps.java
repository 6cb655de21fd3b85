package org.broadbill.core.internal.laplace;

/** Small steps on vectors. */
final class VectorSteps {
  private VectorSteps() {}

  /** part[i] = whole[positions[i]]. */
  static void pick(double[] whole, int[] positions, double[] part) {
    for (int i = 0; i < positions.length; i++) {
      part[i] = whole[positions[i]];
    }
  }

  /** whole[positions[i]] = part[i]. */
  static void put(double[] part, int[] positions, double[] whole) {
    for (int i = 0; i < positions.length; i++) {
      whole[positions[i]] = part[i];
    }
  }

  /** result = origin + length direction. */
  static void move(double[] origin, double length, double[] direction, double[] result) {
    for (int i = 0; i < origin.length; i++) {
      result[i] = origin[i] + length * direction[i];
    }
  }

  /** The largest absolute value; NaN if there is one. */
  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
