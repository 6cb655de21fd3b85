package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.Names;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Average;
import org.broadbill.diagnostics.MixtureQuantiles;
import org.broadbill.diagnostics.Resampling;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.folder.Fitted;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;

/** The mixture of a grid's posteriors, made while holding one cell's draws at a time. */
final class ModelAverage {

  private final WeighedCells grid;
  private final Posteriors posteriors;
  private final List<String> variables;

  ModelAverage(Posteriors posteriors, WeighedCells grid) {
    this.grid = grid;
    this.posteriors = posteriors;
    this.variables = grid.common(Model::variables);
  }

  /** Writes the averaged draws, their summary, and the table of cells under the given name. */
  Outcome write(RunFolder folder, String table) throws IOException {
    Cell first = grid.cells().get(0).cell();
    // Cells use the seed's stream families from 1 on.
    Draws rows = resample(Streams.of(first.sampler().seed(), 0, 1).get(0));
    Draws draws =
        rows.select(
            Stream.concat(rows.names().stream().filter(Names::isSamplerColumn), variables.stream())
                .toList());
    List<String> events = grid.common(Model::events);
    List<Average> averages =
        posteriors.averages(
            Stream.concat(variables.stream(), events.stream()).toList(), grid.inUse());
    List<Summary> summaries = summarise(draws, averages);
    Map<String, Double> plugIn =
        first
            .family()
            .plugIn(summaries.stream().collect(Collectors.toMap(Summary::variable, Summary::mean)));
    new CellTable(grid).write(folder.file(table));
    ResultFiles.writeDraws(folder.file(ResultFiles.DRAWS), draws);
    ResultFiles.writeSummary(folder.file(ResultFiles.SUMMARY), summaries, plugIn);

    Map<String, Double> probabilities = new LinkedHashMap<>();
    events.forEach(
        event ->
            probabilities.put(event, averages.get(variables.size() + probabilities.size()).mean()));
    return new Outcome(
        summaries,
        probabilities,
        plugIn,
        draws,
        grid.cells().stream()
            .map(result -> result.health().verdict())
            .reduce(Verdict::and)
            .orElseThrow(),
        ModeCheck.SINGLE,
        grid.cells().stream().allMatch(CellResult::converged),
        posteriors.totals(),
        Stream.of(grid.warnings(), unlike(table), leftOut(), posteriors.warnings())
            .flatMap(List::stream)
            .toList(),
        Optional.of(grid),
        SeriesResiduals.of(grid.cells().stream().map(CellResult::cell).toList(), rows));
  }

  /** Names what has no average, and says where its values are. */
  private List<String> unlike(String table) {
    boolean compared = table.equals(CompareJob.TABLE);
    String where =
        compared
            ? " Each run's own folder has its values."
            : " 'broadbill export --cell' gives each cell's values, and grid.csv those of the headlines.";
    return grid.definitions().reasons(compared ? "run" : "cell").stream()
        .map(reason -> reason + where)
        .toList();
  }

  private List<String> leftOut() {
    Set<String> common = Set.copyOf(variables);
    List<String> partial =
        grid.cells().stream()
            .flatMap(result -> result.cell().model().variables().stream())
            .filter(name -> !common.contains(name) && grid.definitions().agreeOn(name))
            .distinct()
            .toList();
    return partial.isEmpty()
        ? List.of()
        : List.of(
            "The average leaves out "
                + partial.size()
                + " variables that some cells lack, such as "
                + partial.get(0)
                + ".");
  }

  /**
   * Unweighted draws of the mixture. A row comes from the same chain and the same stage of the run
   * in its cell, so R-hat still compares separate chains. It also keeps that cell's other unknowns,
   * from which its residuals follow.
   */
  private Draws resample(UniformRandomProvider random) throws IOException {
    int chains =
        grid.cells().stream().mapToInt(result -> result.deviance().chains()).min().orElseThrow();
    int iterations =
        grid.cells().stream()
            .mapToInt(result -> result.deviance().iterations())
            .min()
            .orElseThrow();
    int[][] source = Resampling.allocate(grid.inUse(), chains, iterations, random);
    Map<String, double[][]> columns = new LinkedHashMap<>();
    for (CellResult result : grid.cells()) {
      Cell cell = result.cell();
      int[] rows =
          IntStream.range(0, chains * iterations)
              .filter(row -> source[row / iterations][row % iterations] == cell.number() - 1)
              .toArray();
      if (rows.length == 0) {
        continue;
      }
      Draws picked = pick(posteriors.draws(cell), rows, iterations);
      List<String> samplerColumns = picked.names().stream().filter(Names::isSamplerColumn).toList();
      List<String> names =
          Stream.concat(variables.stream(), cell.model().unknowns().stream()).distinct().toList();
      Draws complete = picked.select(samplerColumns).with(cell.model().derive(picked, names));
      for (String name : complete.names()) {
        double[][] column = columns.computeIfAbsent(name, absent -> filled(chains, iterations));
        double[] values = complete.of(name)[0];
        for (int k = 0; k < rows.length; k++) {
          column[rows[k] / iterations][rows[k] % iterations] = values[k];
        }
      }
    }
    columns.put(
        Fitted.CELL,
        Arrays.stream(source)
            .map(chain -> Arrays.stream(chain).mapToDouble(cell -> cell + 1).toArray())
            .toArray(double[][]::new));
    return new Draws(List.copyOf(columns.keySet()), columns.values().toArray(double[][][]::new));
  }

  /**
   * Moments and quantiles from all draws of all cells; mixing statistics from the resampled ones.
   */
  private List<Summary> summarise(Draws resampled, List<Average> averages) throws IOException {
    List<MixtureQuantiles> mixtures =
        variables.stream().map(name -> new MixtureQuantiles(resampled.of(name))).toList();
    posteriors.forEachPart(
        variables,
        grid.inUse(),
        (draws, weight) -> {
          for (int k = 0; k < variables.size(); k++) {
            mixtures.get(k).add(draws.of(variables.get(k)), weight);
          }
        });
    List<Summary> rows = new ArrayList<>();
    for (Summary mixed : Summary.of(resampled.select(variables))) {
      Average average = averages.get(rows.size());
      MixtureQuantiles mixture = mixtures.get(rows.size());
      rows.add(
          new Summary(
              mixed.variable(),
              average.mean(),
              average.sd(),
              mixture.quantile(0.025),
              mixture.quantile(0.5),
              mixture.quantile(0.975),
              mixed.rhat(),
              mixed.essBulk(),
              mixed.essTail(),
              average.mcseMean(),
              mixed.gelmanRubin(),
              mixed.undefined()));
    }
    return rows;
  }

  /** As one chain, the draws that stand at these rows of chains with fewer iterations. */
  private static Draws pick(Draws stored, int[] rows, int iterations) {
    double[][][] values = new double[stored.names().size()][1][rows.length];
    for (int v = 0; v < values.length; v++) {
      double[][] chains = stored.of(stored.names().get(v));
      for (int k = 0; k < rows.length; k++) {
        values[v][0][k] =
            chains[rows[k] / iterations][
                (int) ((long) (rows[k] % iterations) * stored.iterations() / iterations)];
      }
    }
    return new Draws(stored.names(), values);
  }

  private static double[][] filled(int chains, int iterations) {
    double[][] column = new double[chains][iterations];
    Arrays.stream(column).forEach(chain -> Arrays.fill(chain, Double.NaN));
    return column;
  }
}
