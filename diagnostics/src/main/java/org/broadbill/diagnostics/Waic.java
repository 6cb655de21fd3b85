package org.broadbill.diagnostics;

import org.broadbill.core.Draws;

/**
 * Watanabe's information criterion.
 *
 * @param elpd the expected log predictive density; -2 times it is on the scale of the deviance
 * @param se its standard error over the data, not over the draws
 * @param effectiveParameters the summed posterior variances of the terms
 */
public record Waic(double elpd, double se, double effectiveParameters) {
  /** Takes one variable for each term of the log likelihood. */
  public static Waic of(Draws logLikelihood) {
    double[] pointwise = new double[logLikelihood.names().size()];
    double effective = 0;
    for (int i = 0; i < pointwise.length; i++) {
      double[] term = Samples.pooled(logLikelihood.of(logLikelihood.names().get(i)));
      double penalty = Samples.variance(term);
      pointwise[i] = Ratios.of(term, 1).logMean() - penalty;
      effective += penalty;
    }
    return new Waic(Vectors.sum(pointwise), Criteria.errorOfSum(pointwise), effective);
  }
}
