package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.Locale;

/** The ways to weigh the cells of a grid. */
public enum Weighting {
  BIC,
  BIC_PER_DRAW,
  EVIDENCE,
  STACKING,
  /** For optima. */
  AIC,
  /** The prior weights alone. */
  PRIOR;

  /** Those that rest on the likelihood. */
  public static final List<Weighting> BY_FIT = List.of(BIC, BIC_PER_DRAW, EVIDENCE, STACKING);

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
