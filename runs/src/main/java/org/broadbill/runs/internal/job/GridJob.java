package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.internal.kernel.Sums;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.Sample;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.folder.Json;
import org.broadbill.runs.internal.folder.PackedDraws;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;

/** Samples every cell of a grid, weighs the cells and writes their average. */
public final class GridJob {
  /** Cells that are warned of by name; the rest are counted. */
  private static final int MOST_NAMED = 3;

  private final List<Cell> cells;
  private final RunFolder folder;
  private final DoubleConsumer progress;
  private final double[] shares;

  private GridJob(List<Cell> cells, RunFolder folder, DoubleConsumer progress) {
    this.cells = cells;
    this.folder = folder;
    this.progress = progress;
    this.shares = new double[cells.size()];
  }

  public static Outcome run(
      List<Cell> cells, Weighting weighting, RunFolder folder, DoubleConsumer progress)
      throws IOException {
    return new GridJob(cells, folder, progress).average(weighting);
  }

  private Outcome average(Weighting weighting) throws IOException {
    SamplerSettings settings = cells.get(0).sampler();
    int atOnce = Math.min(settings.threads(), cells.size());
    List<CellResult> results;
    try (Workers workers = new Workers(atOnce)) {
      results = workers.map(cells, cell -> sample(cell, settings.threads() / atOnce));
    }
    WeighedCells grid = WeighedCells.of(results, weighting);
    ModelAverage average = new ModelAverage(grid, cell -> PackedDraws.read(cellFile(cell, "bin")));
    // Cells use the seed's stream families from 1 on.
    Draws draws = average.resample(Streams.of(settings.seed(), 0, 1).get(0));
    List<Summary> summaries = average.summarise(draws);
    Map<String, Double> plugIn =
        cells
            .get(0)
            .family()
            .plugIn(summaries.stream().collect(Collectors.toMap(Summary::variable, Summary::mean)));
    grid.write(folder.file("grid.csv"));
    ResultFiles.writeDraws(folder.file(ResultFiles.DRAWS), draws);
    ResultFiles.writeSummary(folder.file(ResultFiles.SUMMARY), summaries, plugIn);

    Map<String, Double> probabilities = new LinkedHashMap<>();
    grid.common(Model::events)
        .forEach(event -> probabilities.put(event, grid.average(event).mean()));
    return new Outcome(
        summaries,
        probabilities,
        plugIn,
        draws.chains() * draws.iterations(),
        results.stream().map(CellResult::verdict).reduce(Verdict::and).orElseThrow(),
        results.stream().allMatch(CellResult::converged),
        Outcome.totals(cells, results.stream().map(CellResult::statistics).toList()),
        warnings(grid),
        Optional.of(grid));
  }

  private CellResult sample(Cell cell, int threads) {
    try {
      Sampled sampled =
          Sampled.of(cell, cell.sampler().threads(threads), share -> report(cell, share));
      Sample sample = sampled.sample();
      PackedDraws.write(cellFile(cell, "bin"), sample.samplerColumns().with(sample.draws()));
      Json.write(
          cellFile(cell, "json"),
          new RunRecord.CellRecord(
              cell.number(),
              cell.point().values(),
              cell.config(),
              sample.statistics(),
              sampled.verdict(),
              sampled.converged()));
      ResultFiles.writeTables(folder, "cells/" + cell.number() + "-", cell.tables());
      return CellResult.of(sampled);
    } catch (InputException e) {
      throw new InputException(name(cell) + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized void report(Cell cell, double share) {
    shares[cell.number() - 1] = share;
    progress.accept(Sums.sum(shares, 0, shares.length) / shares.length);
  }

  private Path cellFile(Cell cell, String ending) throws IOException {
    return folder.file("cells/" + cell.number() + "." + ending);
  }

  private static List<String> warnings(WeighedCells grid) {
    List<String> warnings = new ArrayList<>();
    if (!grid.comparable()) {
      warnings.add(
          "The cells do not all have the same data, so their likelihoods do not compare. The weight columns of grid.csv are empty, and the average uses the prior weights.");
    }
    Set<String> common = Set.copyOf(grid.common(Model::variables));
    List<String> partial =
        grid.cells().stream()
            .flatMap(result -> result.cell().model().variables().stream())
            .filter(name -> !common.contains(name))
            .distinct()
            .toList();
    if (!partial.isEmpty()) {
      warnings.add(
          "The average leaves out "
              + partial.size()
              + " variables that some cells lack, such as "
              + partial.get(0)
              + ".");
    }
    List<CellResult> troubled =
        grid.cells().stream()
            .filter(result -> !result.warnings().isEmpty())
            .sorted(Comparator.comparing(CellResult::converged))
            .toList();
    troubled.stream()
        .limit(MOST_NAMED)
        .forEach(
            result ->
                result.warnings().forEach(warning -> warnings.add(name(result.cell()) + warning)));
    if (troubled.size() > MOST_NAMED) {
      warnings.add(
          (troubled.size() - MOST_NAMED)
              + " more cells have such warnings. See the columns rhat, ess_bulk, divergent and converged of grid.csv.");
    }
    return warnings;
  }

  private static String name(Cell cell) {
    return "Cell " + cell.number() + " (" + cell.point().describe() + "): ";
  }
}
