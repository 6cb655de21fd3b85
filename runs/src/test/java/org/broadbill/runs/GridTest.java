package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.broadbill.runs.Agreement.figure;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;
import static org.broadbill.runs.Workspace.header;
import static org.broadbill.runs.Workspace.numbers;
import static org.broadbill.runs.Workspace.texts;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.runs.Workspace.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTest extends InWorkspace {
  private static final List<String> HEADLINES =
      List.of("K", "r", "M", "Bmsy", "Hmsy", "MSY", "B_Bmsy[2008]", "H_Hmsy[2008]");
  private static final String GRID =
      STOCK
          + PRIORS
          + "grid: {priors.K.mean: [90, 150], priors.M: [1, {dist: gamma, shape: 2, rate: 2}]}|"
          + "prior_weights: {priors.K.mean: [3, 1]}";
  private static final double[] PRIOR = {0.375, 0.375, 0.125, 0.125};

  /** The fixed M of cells 1 and 3 is not counted. There are 13 index values. */
  private static final double[] PENALTY = {
    2 * Math.log(13), 3 * Math.log(13), 2 * Math.log(13), 3 * Math.log(13)
  };

  @Test
  void gridCsvFollowsFromTheStoredCells() throws IOException {
    here.write("grid.yaml", GRID);
    Result result = here.run("grid ./grid.yaml --out ./out --seed 1 --min-ess 200").exits(0);
    Table grid = here.table("out/grid.csv");

    assertThat(result.out())
        .startsWith("Converged in all 4 cells.")
        .contains("with bic weights", "plug-in");
    List<String> columns = new ArrayList<>(List.of("priors.K.mean", "priors.M"));
    HEADLINES.forEach(name -> columns.addAll(List.of("mean_" + name, "sd_" + name)));
    columns.addAll(List.of("bic", "weight_bic", "weight_bic_per_draw"));
    assertThat(header(grid))
        .startsWith(columns.toArray(String[]::new))
        .contains("rhat", "ess_bulk");
    assertThat(numbers(grid, "priors.K.mean")).containsExactly(90, 90, 150, 150);
    assertThat(numbers(grid, "prior_weight")).containsExactly(PRIOR);
    for (int i = 0; i < 4; i++) {
      assertThat(grid.column("mean_K").number(i))
          .isCloseTo(Arrays.stream(cell(i + 1).get("K")).average().orElseThrow(), within(1e-9));
      assertThat(grid.column("bic").number(i))
          .isCloseTo(grid.column("mean_deviance").number(i) + PENALTY[i], within(1e-9));
      assertThat(here.json("out/cells/" + (i + 1) + ".json").at("/config/priors/K/mean").asDouble())
          .isEqualTo(grid.column("priors.K.mean").number(i));
    }
    assertThat(grid.column("mean_K").number(2)).isGreaterThan(grid.column("mean_K").number(0));
    assertThat(numbers(grid, "weight_bic"))
        .containsExactly(weights(numbers(grid, "bic")), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"bic, weight_bic", "bic_per_draw, weight_bic_per_draw", "prior, prior_weight"})
  void theAverageFollowsFromGridCsv(String kind, String column) throws IOException {
    here.write("grid.yaml", GRID);
    here.run("grid ./grid.yaml --out ./out --weights " + kind + BRIEF).exits(3);
    double[] weights = numbers(here.table("out/grid.csv"), column);
    Table draws = here.table("out/draws.csv");

    assertThat(here.json("out/run.json").get("weights").asText()).isEqualTo(kind);
    assertAverage(weights);
    for (int i = 0; i < 4; i++) {
      int number = i + 1;
      double[] rows =
          IntStream.range(0, draws.size())
              .filter(row -> draws.column("cell__").number(row) == number)
              .mapToDouble(draws.column("K")::number)
              .toArray();
      assertThat((double) rows.length).isCloseTo(weights[i] * draws.size(), within(1.0));
      assertThat(Arrays.stream(rows))
          .isSubsetOf(Arrays.stream(cell(number).get("K")).boxed().toList());
    }
  }

  @Test
  void perDrawWeightsAreTheMeanOfEachDrawsWeights() throws IOException {
    here.write("grid.yaml", GRID);
    here.run("grid ./grid.yaml --out ./out" + BRIEF).exits(3);
    List<Map<String, double[]>> cells = List.of(cell(1), cell(2), cell(3), cell(4));

    double[] expected = new double[4];
    for (int k = 0; k < 100; k++) {
      double[] bic = new double[4];
      for (int i = 0; i < 4; i++) {
        bic[i] = deviance(cells.get(i), k) + PENALTY[i];
      }
      double[] weights = weights(bic);
      Arrays.setAll(expected, i -> expected[i] + weights[i] / 100);
    }
    assertThat(numbers(here.table("out/grid.csv"), "weight_bic_per_draw"))
        .containsExactly(expected, within(1e-10));
  }

  @Test
  void cellsWithDifferentDataAreAveragedByTheirPriorWeights() throws IOException {
    here.write(
        "grid.yaml",
        STOCK + PRIORS + "grid: {data.series: [[A], [A, B]]}|prior_weights: {data.series: [1, 4]}");
    Result result = here.run("grid ./grid.yaml --out ./out --seed 1 --min-ess 200").exits(0);
    Table grid = here.table("out/grid.csv");

    assertThat(texts(grid, "weight_bic")).containsExactly("", "");
    assertThat(texts(grid, "weight_bic_per_draw")).containsExactly("", "");
    assertThat(result.err()).contains("do not all have the same data", "such as q[B]");
    assertThat(result.out()).contains("with prior weights");
    assertAverage(new double[] {0.2, 0.8});
    assertThat(here.run("weights ./out/grid.csv --out ./again").err()).contains("different data");
  }

  private void assertAverage(double[] weights) throws IOException {
    Table grid = here.table("out/grid.csv");
    Table summary = here.table("out/summary.csv");
    for (String name : HEADLINES) {
      double[] means = numbers(grid, "mean_" + name);
      double[] sds = numbers(grid, "sd_" + name);
      double mean = IntStream.range(0, means.length).mapToDouble(i -> weights[i] * means[i]).sum();
      double variance =
          IntStream.range(0, means.length)
              .mapToDouble(i -> weights[i] * (sds[i] * sds[i] + Math.pow(means[i] - mean, 2)))
              .sum();
      assertThat(figure(summary, name, "mean")).isCloseTo(mean, withinPercentage(1e-9));
      assertThat(figure(summary, name, "sd"))
          .isCloseTo(Math.sqrt(variance), withinPercentage(1e-9));
    }
    double M = figure(summary, "M", "mean");
    assertThat(figure(summary, "Hmsy", "plug_in"))
        .isCloseTo(figure(summary, "r", "mean") * M / (M + 1), withinPercentage(1e-9));
  }

  private static double[] weights(double[] bic) {
    double[] raw =
        IntStream.range(0, 4).mapToDouble(i -> PRIOR[i] * Math.exp(-bic[i] / 2)).toArray();
    double total = Arrays.stream(raw).sum();
    return Arrays.stream(raw).map(weight -> weight / total).toArray();
  }

  private double deviance(Map<String, double[]> cell, int k) throws IOException {
    Table cpue = here.table("cpue.csv");
    double sum = 0;
    for (String series : List.of("A", "B")) {
      double variance = cell.get("tau2[" + series + "]")[k];
      for (int row = 0; row < cpue.size(); row++) {
        double expected =
            cell.get("q[" + series + "]")[k]
                * cell.get("K")[k]
                * cell.get(row == 0 ? "P1" : "P[" + (2001 + row) + "]")[k];
        double residual = Math.log(cpue.column(series).number(row) / expected);
        sum +=
            Double.isNaN(residual)
                ? 0
                : Math.log(2 * Math.PI * variance) + residual * residual / variance;
      }
    }
    return sum;
  }

  /** A cell's draws, chain after chain, read as docs/output.md describes them. */
  private Map<String, double[]> cell(int number) throws IOException {
    Path file = here.path("out/cells/" + number + ".bin");
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      String[] names = new String[in.readInt()];
      int draws = in.readInt() * in.readInt();
      for (int v = 0; v < names.length; v++) {
        names[v] = in.readUTF();
      }
      Map<String, double[]> columns = new HashMap<>();
      for (String name : names) {
        double[] values = new double[draws];
        for (int k = 0; k < draws; k++) {
          values[k] = in.readDouble();
        }
        columns.put(name, values);
      }
      assertThat(in.read()).isEqualTo(-1);
      return columns;
    }
  }
}
