package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.broadbill.core.Draws;
import org.broadbill.core.sampling.Sample;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.folder.Json;
import org.broadbill.runs.internal.folder.PackedDraws;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;

/** The {@code cells} folder of a grid that is being written. */
record CellFiles(RunFolder folder) {
  void write(Sampled sampled) {
    Cell cell = sampled.cell();
    Sample sample = sampled.sample();
    try {
      PackedDraws.write(file(cell, "bin"), sample.samplerColumns().with(sample.draws()));
      Json.write(
          file(cell, "json"),
          new RunRecord.CellRecord(
              cell.number(),
              cell.point().values(),
              cell.config(),
              sample.statistics(),
              sampled.verdict(),
              sampled.converged()));
      ResultFiles.writeTables(folder, "cells/" + cell.number() + "-", cell.tables());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Draws read(Cell cell) throws IOException {
    return PackedDraws.read(file(cell, "bin"));
  }

  private Path file(Cell cell, String ending) throws IOException {
    return folder.file("cells/" + cell.number() + "." + ending);
  }
}
