package org.broadbill.core.model;

/**
 * How much is taken in a future year.
 *
 * @param value an amount or a rate, or a multiple of its basis
 * @param trigger the status below which a rate falls, in a line that reaches 0 at {@code limit}; 0
 *     for no such rule
 */
public record Policy(Kind kind, double value, Basis basis, double trigger, double limit) {
  /** A fixed catch, or a fixed share of what is there. */
  public enum Kind {
    CATCH,
    RATE
  }

  /** What a value multiplies. */
  public enum Basis {
    ABSOLUTE,
    /** The mean of the last {@link #RECENT_YEARS} years. */
    RECENT,
    /** Each draw's own catch or rate at maximum sustainable yield. */
    MSY,
    /** Each draw's own in the year before: the status quo. */
    LAST
  }

  /** How many years a recent mean is over. */
  public static final int RECENT_YEARS = 3;

  /** The share of the rate that applies at this status. */
  public Expr ramp(Expr status) {
    return trigger == 0
        ? Expr.of(1)
        : status.minus(limit).over(trigger - limit).atLeast(0).atMost(Expr.of(1));
  }
}
