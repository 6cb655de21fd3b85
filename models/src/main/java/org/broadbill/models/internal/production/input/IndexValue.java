package org.broadbill.models.internal.production.input;

/**
 * One value of an abundance index, with its log-scale standard error, or 0 if none was given, and
 * the share of the year that had passed.
 */
public record IndexValue(String series, int year, double value, double se, double timing) {
  /** As the names of variables have it. */
  public String label() {
    return series + "," + year;
  }
}
