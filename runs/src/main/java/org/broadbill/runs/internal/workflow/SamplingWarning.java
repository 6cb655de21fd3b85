package org.broadbill.runs.internal.workflow;

import java.util.Optional;
import org.broadbill.core.sampling.Guidance;
import org.broadbill.diagnostics.Cluster;
import org.broadbill.diagnostics.Verdict;

/** A fault in the draws or the optimum of one model. */
public sealed interface SamplingWarning extends Warning {
  /**
   * R-hat or the effective sample size misses its limit.
   *
   * @param setLength whether the user chose the number of draws
   */
  record Unmixed(Verdict verdict, int minEss, boolean setLength, long iterations)
      implements SamplingWarning {}

  /** Iterations diverged, perhaps mostly in one place. */
  record Divergent(long count, double share, Optional<Cluster> where) implements SamplingWarning {}

  /** This share of the trajectories reached the length limit. */
  record CutShort(double share) implements SamplingWarning {}

  /** NUTS ran, though the guided sampler was asked for or found a place that NUTS may miss. */
  record FellBack(Guidance guidance) implements SamplingWarning {}

  /** The chains do not visit the modes in proportion. */
  record ModesMissed(ModeCheck modes, boolean fromPrior) implements SamplingWarning {}

  /** An optimum describes only one of several modes. */
  record SeveralOptima(ModeCheck modes) implements SamplingWarning {}

  /** One of the model's own reasons not to believe its results holds. */
  record Refuted(String statement, String advice) implements SamplingWarning {}
}
