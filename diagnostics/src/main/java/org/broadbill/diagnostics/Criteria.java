package org.broadbill.diagnostics;

/** Information criteria. */
public final class Criteria {
  private Criteria() {}

  /** What BIC adds to the deviance: p ln n. */
  public static double bicPenalty(int parameters, int observations) {
    return parameters * StrictMath.log(observations);
  }
}
