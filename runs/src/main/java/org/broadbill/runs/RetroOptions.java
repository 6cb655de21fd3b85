package org.broadbill.runs;

import java.util.Optional;
import org.broadbill.runs.internal.workflow.Retrospective;

/** The flags of {@code broadbill retro}. It is immutable: each setting gives a new one. */
public final class RetroOptions {
  private final int peels;
  private final boolean leaveOut;
  private final boolean optimize;

  /** Five peels, each of them sampled. */
  public RetroOptions() {
    this(Retrospective.USUAL_PEELS, false, false);
  }

  private RetroOptions(int peels, boolean leaveOut, boolean optimize) {
    this.peels = peels;
    this.leaveOut = leaveOut;
    this.optimize = optimize;
  }

  /** Years to take off, one at a time. */
  public RetroOptions peels(int count) {
    return new RetroOptions(count, leaveOut, optimize);
  }

  /** Also refits without each index in turn. */
  public RetroOptions leaveOut() {
    return new RetroOptions(peels, true, optimize);
  }

  /** Finds each fit's mode in place of sampling it, which is much faster for a large model. */
  public RetroOptions optimize() {
    return new RetroOptions(peels, leaveOut, true);
  }

  Retrospective.Terms terms() {
    return new Retrospective.Terms(peels, leaveOut, optimize, Optional.empty());
  }
}
