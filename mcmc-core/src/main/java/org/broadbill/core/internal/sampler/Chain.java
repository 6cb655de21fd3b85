package org.broadbill.core.internal.sampler;

/** One Markov chain. One thread at a time may use it. */
public interface Chain extends Checkpointed {
  /** Takes one iteration and says how it went. */
  Outcome advance();

  /** The current point. The array belongs to the chain. */
  double[] position();

  /** Writes the sampler's columns for the last iteration at the start of a row. */
  void describe(double[] row);

  /** The evaluations of the density, or of its gradient, so far. */
  long evaluations();

  enum Outcome {
    REGULAR,
    DIVERGED,
    /** The trajectory was cut off at the greatest tree depth. */
    CUT_SHORT
  }
}
