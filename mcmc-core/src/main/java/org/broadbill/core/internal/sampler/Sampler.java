package org.broadbill.core.internal.sampler;

import java.util.List;
import org.broadbill.core.Target;
import org.jspecify.annotations.Nullable;

/**
 * An MCMC method: it tunes itself on a group of chains, and hands them over with the tuning frozen.
 */
public interface Sampler {

  /** What Stan records of a draw by NUTS. */
  List<String> HAMILTONIAN_COLUMNS =
      List.of(
          "lp__",
          "accept_stat__",
          "stepsize__",
          "treedepth__",
          "n_leapfrog__",
          "divergent__",
          "energy__");

  /** As the settings spell it. */
  String name();

  /** Whether the latest chains have shown that their draws may miss a part of the target. */
  default boolean isInDoubt() {
    return false;
  }

  /** About how long warm-up is when the user names no length. */
  int usualWarmUp(int dimension);

  /** About how many iterations an effective draw takes on an easy target. */
  int iterationsPerDraw(int dimension);

  /** The names of the values that {@link Chain#describe} writes. */
  List<String> columns();

  /** Takes the length of warm-up that the user named, if any. */
  Tuned warmUp(ChainGroup group, @Nullable Integer iterations);

  /**
   * Chains that are ready to sample.
   *
   * @param target the one that they move on, whose coordinates may not be those of the group's
   * @param fromMode whether they started from a normal approximation
   * @param iterations the warm-up that each chain really took
   * @param metric the form of the learned scaling
   * @param tightenings how often divergences made the step smaller
   */
  record Tuned(
      Target target,
      List<? extends Chain> chains,
      boolean fromMode,
      int iterations,
      String metric,
      double stepSize,
      int tightenings) {}
}
