package org.broadbill.core.sampling;

/** Is told how far a run has come. Calls arrive from the chains' threads. */
@FunctionalInterface
public interface Progress {
  /** Iterations over all chains: done, and expected in all, which may grow. */
  void update(long done, long expected);
}
