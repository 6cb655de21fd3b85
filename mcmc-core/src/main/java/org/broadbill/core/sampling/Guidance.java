package org.broadbill.core.sampling;

import java.util.List;

/**
 * How the guided sampler fared, in a run that tried it.
 *
 * @param attempts the runs of its chains; each after the first follows one that stuck
 * @param pilotProposals those that went into fitting the mixture
 * @param components of the mixture
 * @param steps the proposals in an iteration; 0 if the pilot found none possible
 * @param heaviest the largest weight of a proposal in the last attempt, where the mean is about 1
 * @param longestStick the most proposals in a row that a chain refused in it
 * @param modesReached the objectives of the optima that its proposals were shown to reach
 */
public record Guidance(
    End end,
    int attempts,
    long pilotProposals,
    int components,
    int steps,
    double heaviest,
    long longestStick,
    List<Double> modesReached) {
  public Guidance {
    modesReached = List.copyOf(modesReached);
  }

  /** What came of it. */
  public enum End {
    /** The draws are its own. */
    USED,
    /** NUTS ran, since the pilot needed too many proposals for an effective draw. */
    INEFFICIENT,
    /** NUTS ran, since every attempt met a part of the posterior that it seldom proposes. */
    STUCK
  }
}
