package org.broadbill.runs.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.formats.Disk;
import org.broadbill.runs.internal.formats.PackedDraws;
import org.broadbill.runs.internal.workflow.CellRun;
import org.broadbill.runs.internal.workflow.Journal;

/** Keeps a workflow's chains, cells and pieces in the run folder that is being written. */
public record FolderJournal(RunFolder folder) implements Journal {
  @Override
  public Checkpoints chains(String name) {
    return folder.checkpoints(name);
  }

  @Override
  public void keepDraws(Cell cell, Draws draws) {
    unchecked(() -> PackedDraws.write(drawsOf(cell), draws));
  }

  @Override
  public void keepPool(Draws pool) {
    unchecked(() -> PackedDraws.write(folder.file(StoredPool.FILE), pool));
  }

  @Override
  public void keepPicks(Cell cell, int[][] picks) {
    unchecked(() -> StoredPool.writePicks(folder.file(StoredPool.picksOf(cell.number())), picks));
  }

  /** The record is written last, so that a cell that has one is complete. */
  @Override
  public void finish(Cell cell, CellRun run) {
    unchecked(
        () -> {
          ModelTables.write(folder, RunFiles.ofCell(cell.number(), "-"), cell.tables());
          Json.write(folder.file(CellRecord.fileOf(cell.number())), CellRecord.of(cell, run));
        });
  }

  @Override
  public Optional<CellRun> finished(Cell cell) {
    try {
      CellRecord record =
          Json.read(folder.file(CellRecord.fileOf(cell.number())), CellRecord.class);
      PackedDraws.read(drawsOf(cell));
      return Optional.of(record.run());
    } catch (IOException | InputException missingOrDamaged) {
      return Optional.empty();
    }
  }

  @Override
  public Draws draws(Cell cell) {
    try {
      return PackedDraws.read(drawsOf(cell));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public <T extends Record> T piece(int number, Class<T> type, Supplier<T> work) {
    String name = RunFiles.PIECES + "/" + number + ".json";
    try {
      return Json.read(folder.file(name), type);
    } catch (IOException missingOrDamaged) {
      T result = work.get();
      unchecked(() -> Json.write(folder.file(name), result));
      return result;
    }
  }

  private Path drawsOf(Cell cell) throws IOException {
    return folder.file(RunFiles.ofCell(cell.number(), ".bin"));
  }

  private static void unchecked(Disk.Change change) {
    try {
      change.make();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
