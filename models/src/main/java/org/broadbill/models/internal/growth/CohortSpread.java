package org.broadbill.models.internal.growth;

import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;

/**
 * The lengths of one cohort, whose fish differ in Linf and K (Sainsbury 1980). They are skewed like
 * a lognormal.
 *
 * @param skew sL, the CV of Linf
 */
record CohortSpread(Expr median, Expr sd, Expr skew) {
  /**
   * After so many years' worth of growth. sK is the CV of K, s0 the SD of measurement, and sB that
   * of the years' worth of growth among fish of different birthdays.
   */
  static CohortSpread of(GrowthCurve curve, Expr years, Expr sL, Expr sK, Expr s0, Expr sB) {
    Expr h = curve.K().times(years);
    Expr gap = curve.Linf().times(h.negate().exp());
    Expr median = curve.Linf().minus(gap);
    return new CohortSpread(
        median,
        s0.square()
            .plus(sL.times(median).square())
            .plus(sK.times(h).square().plus(sB.times(curve.K()).square()).times(gap.square()))
            .sqrt(),
        sL);
  }

  /** 1 - Phi(ln(1 + sL (l - m) / s) / sL), for lengths that a lookup leads to their cohorts. */
  Expr above(Expr length, Lookup cohortOf) {
    Expr slope = skew.over(sd);
    Expr stretched =
        slope.at(cohortOf).times(length).plus(Expr.of(1).minus(slope.times(median)).at(cohortOf));
    return stretched.atLeast(1e-100).log().times(Expr.of(-1).over(skew)).normalBelow();
  }

  /** The length at a standard normal score. */
  Expr at(Expr score) {
    return median.plus(sd.times(skew.times(score).exp().minus(1)).over(skew));
  }
}
