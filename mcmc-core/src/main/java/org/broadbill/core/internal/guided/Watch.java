package org.broadbill.core.internal.guided;

import java.io.IOException;
import org.broadbill.core.internal.sampler.CheckpointIo;
import org.broadbill.core.internal.sampler.Checkpointed;

/**
 * Looks for the signs that an independence chain is missing a tail, which R-hat cannot see: a very
 * heavy proposal, or a long stick. A point of weight w holds a chain for about w proposals, so the
 * two have one scale. An alarm depends only on what came before it, so a longer run raises the
 * same.
 */
final class Watch implements Checkpointed {
  static final long NEVER = Long.MAX_VALUE;

  /**
   * A sign is alarming if it is above this many proposals, this many iterations, and this share of
   * the proposals so far.
   */
  private static final double LEAST = 500;

  private static final double ITERATIONS = 60;
  private static final double SHARE = 0.04;

  long proposals;

  /** The largest weight of a proposal, where the mean is about 1. */
  double heaviest;

  /** The most proposals in a row that were refused. */
  long longestStick;

  /** The count of proposals at the first alarm, and the chain's point then. */
  long alarm = NEVER;

  final double[] trap;

  /** The {@link Proposal#logMarginal} there. */
  double trapMarginal;

  private final double least;
  private long stick;

  /** Takes the proposals in an iteration. */
  Watch(int dimension, int steps) {
    trap = new double[dimension];
    least = Math.max(LEAST, ITERATIONS * steps);
  }

  /** Takes a proposal's fate, and the chain's point after it. */
  void record(double weight, boolean accepted, double[] position, double logMarginal) {
    proposals++;
    stick = accepted ? 0 : stick + 1;
    if (alarm != NEVER) {
      return;
    }
    heaviest = Math.max(heaviest, weight);
    longestStick = Math.max(longestStick, stick);
    if (Math.max(weight, (double) stick) > Math.max(least, SHARE * proposals)) {
      alarm = proposals;
      trapMarginal = logMarginal;
      System.arraycopy(position, 0, trap, 0, trap.length);
    }
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    proposals = io.of(proposals);
    heaviest = io.of(heaviest);
    longestStick = io.of(longestStick);
    alarm = io.of(alarm);
    stick = io.of(stick);
    io.of(trap);
    trapMarginal = io.of(trapMarginal);
  }
}
