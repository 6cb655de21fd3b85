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
    Tally tally = new Tally(logLikelihood.names().size());
    for (int i = 0; i < logLikelihood.names().size(); i++) {
      double[] draws = Samples.pooled(logLikelihood.of(logLikelihood.names().get(i)));
      tally.add(i, draws, Ratios.of(draws, 1).logMean());
    }
    return tally.waic();
  }

  /** Takes each term's draws once. */
  static final class Tally {
    private final double[] pointwise;
    private double effective;

    Tally(int terms) {
      pointwise = new double[terms];
    }

    /** With the logarithm of their mean likelihood. */
    void add(int term, double[] draws, double fitted) {
      double penalty = Samples.variance(draws);
      pointwise[term] = fitted - penalty;
      effective += penalty;
    }

    Waic waic() {
      return new Waic(Vectors.sum(pointwise), Criteria.errorOfSum(pointwise), effective);
    }
  }
}
