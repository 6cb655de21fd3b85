package org.broadbill.core.internal.guided;

import java.util.Arrays;
import org.broadbill.core.internal.kernel.Sums;

/** Small steps on plain arrays. */
final class Arithmetic {
  private Arithmetic() {}

  /** sums += factor values, over the length of the sums. */
  static void addTo(double[] sums, double factor, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  static double total(double[] values) {
    return Sums.sum(values, 0, values.length);
  }

  static double[] normalised(double[] shares) {
    double total = total(shares);
    double[] result = new double[shares.length];
    Arrays.setAll(result, i -> shares[i] / total);
    return result;
  }

  /** The position at which the running sum of some weights passes a mark. */
  static int pick(double[] weights, double mark) {
    int i = 0;
    for (double left = mark - weights[0]; left >= 0 && i < weights.length - 1; left -= weights[i]) {
      i++;
    }
    return i;
  }
}
