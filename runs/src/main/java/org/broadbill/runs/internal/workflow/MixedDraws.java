package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.Names;
import org.broadbill.diagnostics.Average;
import org.broadbill.diagnostics.MixtureQuantiles;
import org.broadbill.diagnostics.Resampling;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.config.Cell;

/** The draws and summaries of a weighted mixture, made while holding one cell's draws at a time. */
record MixedDraws(Posteriors posteriors, WeighedCells grid, List<String> variables) {
  /**
   * Unweighted draws of the mixture. A row comes from the same chain and the same stage of the run
   * in its cell, so R-hat still compares separate chains. It also keeps that cell's other unknowns,
   * from which its residuals follow.
   */
  Draws resample(UniformRandomProvider random) {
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
      Draws picked = DrawRows.matching(posteriors.draws(cell), rows, iterations);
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
        DrawRows.CELL,
        Arrays.stream(source)
            .map(chain -> Arrays.stream(chain).mapToDouble(cell -> cell + 1).toArray())
            .toArray(double[][]::new));
    return new Draws(List.copyOf(columns.keySet()), columns.values().toArray(double[][][]::new));
  }

  /**
   * Moments and quantiles from all draws of all cells; mixing statistics from the resampled ones.
   */
  List<Summary> summarise(Draws resampled, List<Average> averages) {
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

  private static double[][] filled(int chains, int iterations) {
    double[][] column = new double[chains][iterations];
    Arrays.stream(column).forEach(chain -> Arrays.fill(chain, Double.NaN));
    return column;
  }
}
