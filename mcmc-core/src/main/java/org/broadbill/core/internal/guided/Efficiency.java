package org.broadbill.core.internal.guided;

import java.util.List;
import org.broadbill.core.internal.kernel.Exp;

/**
 * How well an independence sampler will do with some mixture.
 *
 * @param cost the proposals for an effective draw
 * @param logEvidence the log of the mean weight of a proposal
 * @param typical the mean weight of a point of the posterior, over that
 */
record Efficiency(double cost, double logEvidence, double typical) {
  static final Efficiency NONE = new Efficiency(Double.POSITIVE_INFINITY, 0, 1);

  /**
   * With weights w that average 1, a chain leaves a point with probability a = E min(1 / w, 1 /
   * w'), over the posterior's w'. If each new point were independent of the last, the
   * autocorrelation time would be 2 E(1 / a) - 1 (Doucet et al. 2015).
   *
   * @param falling in the order of their weights, the largest first
   */
  static Efficiency of(List<WeightedDraw> falling, double logEvidence) {
    double heavier = 0;
    double lighter = 1;
    double stays = 0;
    double typical = 0;
    for (WeightedDraw draw : falling) {
      double mass = Exp.of(draw.logMass - logEvidence);
      double w = Exp.of(draw.logExcess - logEvidence);
      if (mass > 0 && w > 0) {
        stays += mass / (heavier + Math.max(mass, lighter) / w);
        typical += mass * w;
        heavier += mass / w;
        lighter -= mass;
      }
    }
    return new Efficiency(Math.max(1, 2 * stays - 1), logEvidence, typical);
  }
}
