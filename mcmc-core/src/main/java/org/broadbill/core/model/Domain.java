package org.broadbill.core.model;

/** The values that a quantity can take, whatever its prior. */
public enum Domain {
  REAL,
  POSITIVE,
  /** Positive when estimated, but it may be held at zero. */
  NON_NEGATIVE;

  double lower() {
    return this == REAL ? Double.NEGATIVE_INFINITY : 0;
  }
}
