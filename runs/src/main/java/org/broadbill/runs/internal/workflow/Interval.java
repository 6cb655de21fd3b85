package org.broadbill.runs.internal.workflow;

import org.broadbill.core.figure.Spread;
import org.broadbill.diagnostics.Summary;

/** The 2.5%, 50% and 97.5% points of a quantity. */
public record Interval(double lower, double median, double upper) {
  public static final Interval NONE = new Interval(Double.NaN, Double.NaN, Double.NaN);

  static Interval of(Summary summary) {
    return new Interval(summary.q2_5(), summary.q50(), summary.q97_5());
  }

  static Interval of(Spread draws) {
    return new Interval(draws.quantile(0.025), draws.quantile(0.5), draws.quantile(0.975));
  }
}
