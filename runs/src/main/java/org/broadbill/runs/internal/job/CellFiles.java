package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.sampling.Sample;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.folder.Json;
import org.broadbill.runs.internal.folder.PackedDraws;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.folder.StoredPool;

/** The {@code cells} folder of a grid that is being written. */
record CellFiles(RunFolder folder) {
  /** The record is written last, so that a cell that has one is complete. */
  RunRecord.CellRecord write(Sampled sampled) {
    Sample sample = sampled.sample();
    try {
      PackedDraws.write(file(sampled.cell(), "bin"), sample.samplerColumns().with(sample.draws()));
      return writeRecord(sampled);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same for a cell whose draws are these iterations of the stored pool. */
  void write(Sampled sampled, int[][] picks) {
    try {
      StoredPool.writePicks(folder.file(StoredPool.picksOf(sampled.cell().number())), picks);
      writeRecord(sampled);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void writePool(Draws pool) {
    try {
      PackedDraws.write(folder.file(StoredPool.FILE), pool);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private RunRecord.CellRecord writeRecord(Sampled sampled) throws IOException {
    Cell cell = sampled.cell();
    var record =
        new RunRecord.CellRecord(
            cell.number(),
            cell.point().values(),
            cell.config(),
            sampled.sample().statistics(),
            sampled.verdict(),
            sampled.modes().records(),
            sampled.converged(),
            sampled.warnings());
    ResultFiles.writeTables(folder, "cells/" + cell.number() + "-", cell.tables());
    Json.write(file(cell, "json"), record);
    return record;
  }

  /** The record of a cell that was complete before the run was cut short. */
  Optional<RunRecord.CellRecord> finished(Cell cell) {
    try {
      if (!Files.exists(file(cell, "json"))) {
        return Optional.empty();
      }
      read(cell);
      return Optional.of(Json.read(file(cell, "json"), RunRecord.CellRecord.class));
    } catch (IOException | InputException damaged) {
      return Optional.empty();
    }
  }

  Draws read(Cell cell) throws IOException {
    return PackedDraws.read(file(cell, "bin"));
  }

  private Path file(Cell cell, String ending) throws IOException {
    return folder.file("cells/" + cell.number() + "." + ending);
  }
}
