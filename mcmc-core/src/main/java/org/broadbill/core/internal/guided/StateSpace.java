package org.broadbill.core.internal.guided;

import java.util.List;

/**
 * What the guided sampler needs of a model.
 *
 * @param optima all that a search found
 * @param priors the middle of the priors, and their spread
 */
public record StateSpace(LatentProposal latent, List<Peak> optima, Landmark priors) {
  /**
   * An optimum.
   *
   * @param objective the search's value there, by which it is known
   * @param logDensity that of the target at its point
   */
  public record Peak(Landmark landmark, double objective, double logDensity) {}
}
