package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.workflow.CellRun;
import org.broadbill.runs.internal.workflow.Health;
import org.broadbill.runs.internal.workflow.ModeShare;
import org.broadbill.runs.internal.workflow.Warning;
import org.jspecify.annotations.Nullable;

/**
 * What {@code cells/N.json} holds of one cell of a grid.
 *
 * @param modes null in the folders of version 0.1.0
 */
record CellRecord(
    int cell,
    Map<String, JsonNode> axes,
    JsonNode config,
    Sample.Statistics sampler,
    Verdict verdict,
    @Nullable List<ModeShare> modes,
    boolean converged,
    List<Warning> warnings) {
  CellRecord {
    requireNonNull(config);
    requireNonNull(sampler);
    requireNonNull(verdict);
    requireNonNull(warnings);
  }

  static String fileOf(int cell) {
    return RunFiles.ofCell(cell, ".json");
  }

  static CellRecord of(Cell cell, CellRun run) {
    Health health = run.health();
    return new CellRecord(
        cell.number(),
        cell.point().values(),
        cell.config(),
        run.statistics(),
        health.verdict(),
        run.modes(),
        health.converged(),
        health.warnings());
  }

  CellRun run() {
    return new CellRun(
        sampler,
        requireNonNullElse(modes, List.of()),
        new Health(verdict, converged, sampler.divergent(), warnings));
  }
}
