package org.broadbill.runs.internal.job;

import java.util.Locale;

/** The ways to weigh the cells of a grid. */
public enum Weighting {
  BIC,
  BIC_PER_DRAW,
  /** The prior weights alone. */
  PRIOR;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
