package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.Notebook;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;

/**
 * What a fit or a grid found.
 *
 * @param summaries a row for each variable
 * @param probabilities of the model's statements
 * @param verdict the worst over all cells
 * @param grid the cells and their weights, where there are several
 */
public record Outcome(
    List<Summary> summaries,
    Map<String, Double> probabilities,
    Map<String, Double> plugIn,
    int draws,
    Verdict verdict,
    boolean converged,
    RunRecord.Sampler sampler,
    List<String> warnings,
    Optional<WeighedCells> grid) {

  /** The record of the run, with the inputs copied into its folder. */
  public RunRecord record(String command, Config config, RunFolder folder, Instant start)
      throws IOException {
    return RunRecord.of(command, start)
        .withConfig(
            config.resolved(), config.cells().get(0).sampler().seed(), folder.keep(config.files()))
        .withResults(
            sampler,
            grid.map(cells -> cells.used().label()).orElse(null),
            probabilities,
            findings(config))
        .withVerdict(
            Stream.concat(config.distinct(Notebook::warnings).stream(), warnings.stream()).toList(),
            converged);
  }

  /** How far the data settle these results. */
  public List<String> findings(Config config) {
    return Stream.concat(
            grid.map(Findings::ofAxes).orElse(List.of()).stream(),
            Findings.of(config.cells(), summaries, probabilities).stream())
        .toList();
  }

  /** The totals of some cells' statistics. */
  static RunRecord.Sampler totals(List<Cell> cells, List<Sample.Statistics> each) {
    return new RunRecord.Sampler(
        Kernels.fastest().name(),
        IntStream.range(0, each.size())
            .mapToLong(i -> each.get(i).iterations() * cells.get(i).sampler().chains())
            .sum(),
        each.stream().mapToLong(Sample.Statistics::divergent).sum(),
        each.stream().mapToLong(Sample.Statistics::cutShort).sum(),
        each.stream().mapToLong(Sample.Statistics::gradients).sum(),
        each.size() == 1 ? each.get(0) : null);
  }
}
