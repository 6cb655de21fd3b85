package org.broadbill.core.internal.sampler;

/**
 * An evaluator whose density is cut to zero outside some constraints, but whose formula and
 * gradient go on beyond them. A trajectory can follow the formula out and back, and give no weight
 * to its states outside. That is exact, and the edge causes no divergence.
 */
public interface Constrained {
  /** The log density without the cut, at the point of the last gradient. */
  double uncutLogDensity();
}
