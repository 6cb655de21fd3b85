package org.broadbill.core.internal.guided;

import java.io.IOException;
import org.broadbill.core.internal.sampler.CheckpointIo;
import org.broadbill.core.internal.sampler.Checkpointed;

/** Parameters theta with the standard normals z that make their latent values, and what follows. */
final class Proposal implements Checkpointed {
  final double[] theta;
  final double[] z;

  /** The log of the mixture's density at theta. */
  double logMixture;

  /**
   * The log of the target over the density of the latent values. Over z, its exponential averages
   * to the marginal density of theta. It is negative infinity at an impossible point.
   */
  double logMarginal = Double.NEGATIVE_INFINITY;

  Proposal(LatentProposal latent) {
    theta = new double[latent.parameters.length];
    z = new double[latent.latents.length];
  }

  /** The log of the importance weight. */
  double logWeight() {
    return logMarginal - logMixture;
  }

  void copy(Proposal other) {
    System.arraycopy(other.theta, 0, theta, 0, theta.length);
    System.arraycopy(other.z, 0, z, 0, z.length);
    logMixture = other.logMixture;
    logMarginal = other.logMarginal;
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    io.of(theta);
    io.of(z);
    logMixture = io.of(logMixture);
    logMarginal = io.of(logMarginal);
  }
}
