package org.broadbill.runs.internal.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.folder.RunRecord;
import org.jspecify.annotations.Nullable;

/**
 * What a fit or a grid found.
 *
 * @param summaries a row for each variable
 * @param probabilities of the model's statements
 * @param verdict the worst over all cells
 * @param modes of a single fit; each cell of a grid has its own
 * @param grid the cells and their weights, where there are several
 * @param residuals of each series that the model fits
 */
public record Outcome(
    List<Summary> summaries,
    Map<String, Double> probabilities,
    Map<String, Double> plugIn,
    Draws rows,
    Verdict verdict,
    ModeCheck modes,
    boolean converged,
    RunRecord.Sampler sampler,
    List<String> warnings,
    Optional<WeighedCells> grid,
    List<SeriesResiduals> residuals) {

  /** An average that is given no residuals has those of its own rows. */
  public Outcome {
    if (residuals.isEmpty() && grid.isPresent()) {
      residuals =
          SeriesResiduals.of(grid.get().cells().stream().map(CellResult::cell).toList(), rows);
    }
  }

  /** The number of rows of draws.csv. */
  public int draws() {
    return rows.chains() * rows.iterations();
  }

  /** A run's record with these results, after the warnings that its inputs drew. */
  public RunRecord record(RunRecord begun, List<Cell> cells, List<String> ofInputs) {
    return begun
        .withResults(
            sampler,
            grid.map(weighed -> weighed.used().label()).orElse(null),
            probabilities,
            findings(cells))
        .withRunsTests(residuals.stream().map(SeriesResiduals::record).toList())
        .withModes(modes.records())
        .withVerdict(Stream.concat(ofInputs.stream(), warnings.stream()).toList(), converged);
  }

  /** How far the data settle these results. */
  public List<String> findings(List<Cell> cells) {
    return Findings.of(cells, this);
  }

  /** The totals of some runs: one for each cell, or the stages of a pool. */
  static RunRecord.Sampler totals(
      @Nullable String method, List<Cell> cells, List<Sample.Statistics> each) {
    return new RunRecord.Sampler(
        Kernels.fastest().name(),
        method,
        IntStream.range(0, each.size())
            .mapToLong(
                i -> each.get(i).iterations() * cells.get(i % cells.size()).sampler().chains())
            .sum(),
        each.stream().mapToLong(Sample.Statistics::divergent).sum(),
        each.stream().mapToLong(Sample.Statistics::cutShort).sum(),
        each.stream().mapToLong(Sample.Statistics::gradients).sum(),
        each.size() == 1 ? each.get(0) : null);
  }
}
