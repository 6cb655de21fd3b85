package org.broadbill.core.internal.guided;

import java.util.List;

/**
 * What the guided sampler needs of a model.
 *
 * @param optima all that a search found
 * @param priors the middle of the priors, and their spread
 */
public record StateSpace(LatentProposal latent, List<Landmark> optima, Landmark priors) {}
