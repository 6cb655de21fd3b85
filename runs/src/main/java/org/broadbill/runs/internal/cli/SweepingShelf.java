package org.broadbill.runs.internal.cli;

import org.broadbill.runs.internal.config.BatchMember;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.workflow.Fit;
import org.broadbill.runs.internal.workflow.Shelf;
import org.broadbill.runs.internal.workflow.Stopwatch;

/**
 * Has Java collect what finished scenarios leave behind. Left alone, it waits until a 64th of the
 * machine's memory is full, and a batch of small fits would seem to need all that.
 */
final class SweepingShelf implements Shelf {
  private static final long MOST_GARBAGE = 128L << 20;

  private final Shelf shelf;
  private long usedAfterSweep;

  SweepingShelf(Shelf shelf) {
    this.shelf = shelf;
  }

  @Override
  public void keep(BatchMember member, Config config, Fit fit, Stopwatch watch) {
    shelf.keep(member, config, fit, watch);
    sweep();
  }

  private synchronized void sweep() {
    if (used() - usedAfterSweep > MOST_GARBAGE) {
      System.gc();
      usedAfterSweep = used();
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
