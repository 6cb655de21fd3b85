package org.broadbill.diagnostics;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;

/** The classic potential scale reduction and its 97.5% limit, as R's coda package defines them. */
public record GelmanRubin(double point, double upper) {
  private static final double LEVEL = 0.975;

  /** Beyond this many denominator degrees of freedom, F is taken at its chi-squared limit. */
  private static final double MANY_DEGREES = 4e5;

  /** NaN for a single chain or a constant; infinite for chains stuck apart. */
  public static GelmanRubin of(double[][] chains) {
    int m = chains.length;
    double n = Samples.iterations(chains);
    double[] means = new double[m];
    double[] variances = new double[m];
    for (int chain = 0; chain < m; chain++) {
      means[chain] = Samples.mean(chains[chain]);
      variances[chain] = Samples.variance(chains[chain]);
    }
    double within = Samples.mean(variances);
    double growth = 1 + 1.0 / m;
    double between = growth * Samples.variance(means) / within;
    if (!Double.isFinite(between)) {
      return new GelmanRubin(between, between);
    }

    // Variances are in units of the within-chain variance, so that no scale overflows.
    double[] offsets = Samples.squaredDeviations(means);
    double varianceOfWithin = 0;
    double covariance = 0;
    for (int chain = 0; chain < m; chain++) {
      double excess = variances[chain] / within - 1;
      varianceOfWithin += excess * excess / m / (m - 1);
      covariance += excess * growth * offsets[chain] / within / m / (m - 1);
    }
    double shrink = (n - 1) / n;
    double pooled = shrink + between;
    double varianceOfPooled =
        shrink * shrink * varianceOfWithin
            + 2 * between * between / (m - 1)
            + 2 * shrink * covariance;
    // (df + 3) / (df + 1) with df = 2 V^2 / var(V), in a form that allows var(V) = 0.
    double correction = 1 + 2 / (2 * pooled * pooled / varianceOfPooled + 1);
    double limit = quantileOfF(m - 1, 2 / varianceOfWithin);
    return new GelmanRubin(
        Math.sqrt(correction * pooled), Math.sqrt(correction * (shrink + limit * between)));
  }

  private static double quantileOfF(double numerator, double denominator) {
    return denominator > MANY_DEGREES
        ? ChiSquaredDistribution.of(numerator).inverseCumulativeProbability(LEVEL) / numerator
        : FDistribution.of(numerator, denominator).inverseCumulativeProbability(LEVEL);
  }
}
