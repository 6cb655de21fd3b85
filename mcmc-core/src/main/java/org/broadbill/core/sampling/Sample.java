package org.broadbill.core.sampling;

import java.util.Optional;
import org.broadbill.core.Draws;

/**
 * What a run produced.
 *
 * @param draws the kept draws of the target's values
 * @param samplerColumns the sampler's record of each kept draw, named as in Stan
 * @param divergences the target's values at the first divergent iterations, as one chain
 */
public record Sample(
    Draws draws, Draws samplerColumns, Optional<Draws> divergences, Statistics statistics) {
  /**
   * How the sampler fared.
   *
   * @param warmup iterations of each chain before sampling
   * @param iterations iterations of each chain after warm-up
   * @param divergent divergent iterations after warm-up, over all chains, kept or not
   * @param cutShort the same count for trajectories that reached the greatest tree depth
   * @param gradients evaluations of the gradient (for Metropolis, the density), warm-up included
   * @param start "mode" or "prior": where the chains really started
   * @param tightenings how often divergences in warm-up made the step smaller
   */
  public record Statistics(
      int warmup,
      long iterations,
      int thin,
      long divergent,
      long cutShort,
      long gradients,
      String start,
      String metric,
      double stepSize,
      int tightenings) {}
}
