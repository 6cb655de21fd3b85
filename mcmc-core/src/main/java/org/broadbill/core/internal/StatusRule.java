package org.broadbill.core.internal;

import java.util.List;
import org.broadbill.core.model.Projection;

/**
 * The one definition of status, for fits, projections and reports. A ratio to a reference point
 * that is 1, to within rounding, is on the good side of it.
 */
public final class StatusRule {
  public static final String ENOUGH = "B >= Bmsy";
  public static final String WITHIN = "H <= Hmsy";
  public static final String BOTH = ENOUGH + " and " + WITHIN;
  public static final List<String> STATEMENTS = List.of(ENOUGH, WITHIN, BOTH);

  private StatusRule() {}

  /** False for a ratio that does not exist. */
  public static boolean isEnough(double status) {
    return status >= Projection.LEAST_STATUS;
  }

  /** False for a ratio that does not exist. */
  public static boolean isWithin(double pressure) {
    return pressure <= Projection.MOST_PRESSURE;
  }
}
