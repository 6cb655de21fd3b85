package org.broadbill.runs.internal.workflow;

import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Optimum;
import org.broadbill.diagnostics.Summary;

/** The 2.5%, 50% and 97.5% points of a quantity. */
public record Interval(double lower, double median, double upper) {
  private static final double Z = 1.959963984540054;
  public static final Interval NONE = new Interval(Double.NaN, Double.NaN, Double.NaN);

  /** The end or the middle that is nearest to a probability. */
  double at(double probability) {
    return probability < 0.25 ? lower : probability > 0.75 ? upper : median;
  }

  /** By the delta method: on the log scale, if the estimate is positive. */
  static Interval of(Optimum.Estimate estimate) {
    double value = estimate.value();
    double reach = Z * estimate.se();
    return value > 0
        ? new Interval(
            value * StrictMath.exp(-reach / value), value, value * StrictMath.exp(reach / value))
        : new Interval(value - reach, value, value + reach);
  }

  static Interval of(Summary summary) {
    return new Interval(summary.q2_5(), summary.q50(), summary.q97_5());
  }

  static Interval of(Spread draws) {
    return new Interval(draws.quantile(0.025), draws.quantile(0.5), draws.quantile(0.975));
  }
}
