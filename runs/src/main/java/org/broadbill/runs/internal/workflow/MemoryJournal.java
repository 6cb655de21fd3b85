package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.Draws;
import org.broadbill.runs.internal.config.Cell;
import org.jspecify.annotations.Nullable;

/** Keeps cells in memory, for a run that has no folder. It cannot be resumed. */
public final class MemoryJournal implements Journal {
  private final Map<Integer, Draws> draws = new HashMap<>();
  private final Map<Integer, int[][]> picks = new HashMap<>();
  private final List<Consumer<Journal>> entries = new ArrayList<>();
  private @Nullable Draws pool;

  @Override
  public Checkpoints chains(String name) {
    return Checkpoints.NONE;
  }

  @Override
  public synchronized void keepDraws(Cell cell, Draws own) {
    draws.put(cell.number(), own);
    entries.add(other -> other.keepDraws(cell, own));
  }

  @Override
  public synchronized void keepPool(Draws shared) {
    pool = shared;
    entries.add(other -> other.keepPool(shared));
  }

  @Override
  public synchronized void keepPicks(Cell cell, int[][] own) {
    picks.put(cell.number(), own);
    entries.add(other -> other.keepPicks(cell, own));
  }

  @Override
  public synchronized void finish(Cell cell, CellRun run) {
    entries.add(other -> other.finish(cell, run));
  }

  @Override
  public Optional<CellRun> finished(Cell cell) {
    return Optional.empty();
  }

  /** Also for a cell whose draws are picks from the pool. */
  @Override
  public synchronized Draws draws(Cell cell) {
    int[][] own = picks.get(cell.number());
    return own == null ? requireNonNull(draws.get(cell.number())) : requireNonNull(pool).at(own);
  }

  @Override
  public <T extends Record> T piece(int number, Class<T> type, Supplier<T> work) {
    return work.get();
  }

  /** Hands all that it keeps to another journal, such as a run folder's. */
  public synchronized void copyInto(Journal other) {
    entries.forEach(entry -> entry.accept(other));
  }
}
