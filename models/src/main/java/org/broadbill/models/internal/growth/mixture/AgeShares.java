package org.broadbill.models.internal.growth.mixture;

import static org.broadbill.core.Reproducible.exp;

/** How the fish of a stratum are shared among its modes, and whether older ones follow them. */
public enum AgeShares {
  /** The modes are all that there is, in any shares. */
  FREE(0, 0),
  /** The modes are all that there is, and their shares fall with age. */
  DECLINING(1, 0),
  /** As that, with a plus group of older cohorts beyond the last mode. */
  PLUS_GROUP(2, 12);

  private static final double MOST_SURVIVAL = 0.8;
  private static final double MOST_SHRINK = 0.95;

  /** The mean of a cohort's Gamma(2) strength. */
  private static final double USUAL_STRENGTH = 2;

  private static final double PLUS_GROUP_LOG_SD = 0.5;

  /** The standard normals that it adds to a reading's unknowns. */
  final int unknowns;

  /** The cohorts that it adds after the modes. */
  final int older;

  AgeShares(int unknowns, int older) {
    this.unknowns = unknowns;
    this.older = older;
  }

  /**
   * Fills in the older cohorts, whose steps in length shrink as the modes' last two did, and turns
   * each cohort's strength into its numbers: strength times survival^age.
   *
   * @param z holds its unknowns from {@code first} on
   */
  void complete(double[] means, double[] strengths, double[] z, int first) {
    if (this == FREE) {
      return;
    }
    for (int t = means.length - older; t < means.length; t++) {
      double step = means[t - 1] - means[t - 2];
      double before = means[t - 2] - means[t - 3];
      means[t] = means[t - 1] + step * (step < MOST_SHRINK * before ? step / before : MOST_SHRINK);
      strengths[t] = USUAL_STRENGTH * exp(PLUS_GROUP_LOG_SD * z[first + 1]);
    }
    // The logistic of 1.7 z is close to Phi(z), and so to uniform.
    double survival = MOST_SURVIVAL / (1 + exp(-1.7 * z[first]));
    double alive = 1;
    for (int t = 0; t < strengths.length; t++) {
      strengths[t] *= alive;
      alive *= survival;
    }
  }
}
