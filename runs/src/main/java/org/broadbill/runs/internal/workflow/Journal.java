package org.broadbill.runs.internal.workflow;

import java.util.Optional;
import java.util.function.Supplier;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.Draws;
import org.broadbill.runs.internal.config.Cell;

/**
 * Where a workflow keeps the work that it has done, so that a large grid need not stay in memory
 * and a run that is cut short can carry on. It is called from several threads.
 */
public interface Journal {
  /** For the chains of one run of the sampler. The name must tell that run from every other. */
  Checkpoints chains(String name);

  /** Keeps a cell's sampler columns and unknowns. */
  void keepDraws(Cell cell, Draws draws);

  /** Keeps the draws that all cells share. */
  void keepPool(Draws pool);

  /** Keeps a cell's draws as iterations of the pool, by chain. */
  void keepPicks(Cell cell, int[][] picks);

  /** Marks a cell as complete, once its draws are kept. */
  void finish(Cell cell, CellRun run);

  /** Empty unless the cell is complete, with draws of its own that are sound. */
  Optional<CellRun> finished(Cell cell);

  /** What {@link #keepDraws} was given. */
  Draws draws(Cell cell);

  /** The refit or replicate of this number as it was kept, or else done now and kept. */
  <T extends Record> T piece(int number, Class<T> type, Supplier<T> work);
}
