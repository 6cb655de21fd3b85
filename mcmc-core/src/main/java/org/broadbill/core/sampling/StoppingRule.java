package org.broadbill.core.sampling;

import org.broadbill.core.Draws;

/** Decides when a run has gone on long enough. */
@FunctionalInterface
public interface StoppingRule {
  /** About how many times as long the run must be: 1 or less means that it may stop. */
  double shortfall(Draws draws);
}
