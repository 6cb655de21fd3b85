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

/** The {@code cells} folder of a grid that is being written. */
record CellFiles(RunFolder folder) {
  /** The record is written last, so that a cell that has one is complete. */
  RunRecord.CellRecord write(Sampled sampled) {
    Cell cell = sampled.cell();
    Sample sample = sampled.sample();
    var record =
        new RunRecord.CellRecord(
            cell.number(),
            cell.point().values(),
            cell.config(),
            sample.statistics(),
            sampled.verdict(),
            sampled.modes().records(),
            sampled.converged(),
            sampled.warnings());
    try {
      PackedDraws.write(file(cell, "bin"), sample.samplerColumns().with(sample.draws()));
      ResultFiles.writeTables(folder, "cells/" + cell.number() + "-", cell.tables());
      Json.write(file(cell, "json"), record);
      return record;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
