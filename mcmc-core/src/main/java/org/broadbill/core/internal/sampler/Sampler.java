package org.broadbill.core.internal.sampler;

import java.util.List;

/**
 * An MCMC method: it tunes itself on a team of chains, and hands them over with the tuning frozen.
 */
public interface Sampler {
  /** The length of warm-up when the user names none. */
  int usualWarmUp(int dimension);

  /** About how many iterations an effective draw takes on an easy target. */
  int iterationsPerDraw(int dimension);

  /** The names of the values that {@link Chain#describe} writes. */
  List<String> columns();

  Tuned warmUp(Team team, int iterations);

  /**
   * Chains that are ready to sample.
   *
   * @param iterations the warm-up that each chain really took
   * @param metric the form of the learned scaling
   * @param tightenings how often divergences made the step smaller
   */
  record Tuned(
      List<? extends Chain> chains,
      int iterations,
      String metric,
      double stepSize,
      int tightenings) {}
}
