package org.broadbill.diagnostics;

/** Information criteria. */
public final class Criteria {
  private Criteria() {}

  /** What BIC adds to the deviance: p ln n. */
  public static double bicPenalty(int parameters, int observations) {
    return parameters * StrictMath.log(observations);
  }

  /** The standard error of a sum over the data: sqrt(n var). */
  static double errorOfSum(double[] pointwise) {
    return Math.sqrt(pointwise.length * Samples.variance(pointwise));
  }
}
