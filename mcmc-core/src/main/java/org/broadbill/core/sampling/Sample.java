package org.broadbill.core.sampling;

import java.util.Optional;
import org.broadbill.core.Draws;
import org.jspecify.annotations.Nullable;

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
   * @param gradients evaluations of the gradient (for the other samplers, the density), warm-up
   *     included
   * @param start "mode" or "prior": where the chains really started
   * @param tightenings how often divergences in warm-up made the step smaller
   * @param algorithm "guided", "nuts" or "metropolis": which made the draws; null in the runs of
   *     version 0.1.0
   * @param guidance null unless the guided sampler was tried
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
      int tightenings,
      @Nullable String algorithm,
      @Nullable Guidance guidance) {
    /** Without a word on which sampler it was. */
    public Statistics(
        int warmup,
        long iterations,
        int thin,
        long divergent,
        long cutShort,
        long gradients,
        String start,
        String metric,
        double stepSize,
        int tightenings) {
      this(
          warmup,
          iterations,
          thin,
          divergent,
          cutShort,
          gradients,
          start,
          metric,
          stepSize,
          tightenings,
          null,
          null);
    }

    /** Whether the draws are the guided sampler's. */
    public boolean wasGuided() {
      return guidance != null && guidance.end() == Guidance.End.USED;
    }
  }

  /** The pilot's proposals count among the evaluations. */
  Sample with(Guidance guidance) {
    Statistics own = statistics;
    return new Sample(
        draws,
        samplerColumns,
        divergences,
        new Statistics(
            own.warmup,
            own.iterations,
            own.thin,
            own.divergent,
            own.cutShort,
            own.gradients + guidance.pilotProposals(),
            own.start,
            own.metric,
            own.stepSize,
            own.tightenings,
            own.algorithm,
            guidance));
  }
}
