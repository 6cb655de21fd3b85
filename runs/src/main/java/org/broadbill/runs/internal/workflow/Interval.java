package org.broadbill.runs.internal.workflow;

import org.broadbill.core.figure.Spread;

/** The 2.5%, 50% and 97.5% points of a quantity. */
public record Interval(double lower, double median, double upper) {
  static Interval of(Spread draws) {
    return new Interval(draws.quantile(0.025), draws.quantile(0.5), draws.quantile(0.975));
  }
}
