package org.broadbill.models.internal.growth.mixture;

/**
 * The settings of the integrated method.
 *
 * @param most cohorts that one stratum can show
 * @param spacing the years between one cohort and the next
 * @param effectiveFish the most independent fish that a stratum can be worth
 * @param plusGroup whether older fish follow the last of the most cohorts
 */
public record CohortSettings(int most, double spacing, double effectiveFish, boolean plusGroup) {
  /** A plus group follows from the last two steps between modes. */
  public static final int MODES_BEFORE_PLUS_GROUP = 3;
}
