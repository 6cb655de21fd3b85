package org.broadbill.core.internal;

import java.util.List;

/**
 * The one definition of status, for fits, projections and reports. A ratio to a reference point
 * that is 1, to within rounding, is on the good side of it.
 */
public final class StatusRule {
  /** Well above the rounding of a long calculation, and far below any difference that matters. */
  private static final double ROUNDING = 1e-9;

  /** B over its reference point is too low only below this. */
  public static final double LEAST_STATUS = 1 - ROUNDING;

  /** H over its reference point is too high only above this. */
  public static final double MOST_PRESSURE = 1 + ROUNDING;

  public static final String ENOUGH = "B >= Bmsy";
  public static final String WITHIN = "H <= Hmsy";
  public static final String BOTH = ENOUGH + " and " + WITHIN;
  public static final List<String> STATEMENTS = List.of(ENOUGH, WITHIN, BOTH);

  private StatusRule() {}

  /** False for a ratio that does not exist. */
  public static boolean isEnough(double status) {
    return status >= LEAST_STATUS;
  }

  /** False for a ratio that does not exist. */
  public static boolean isWithin(double pressure) {
    return pressure <= MOST_PRESSURE;
  }
}
