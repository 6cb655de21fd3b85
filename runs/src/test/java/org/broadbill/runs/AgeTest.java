package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.broadbill.runs.Agreement.figure;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.numbers;
import static org.broadbill.runs.Workspace.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.diagnostics.Skill;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The age model on its simulated example. */
class AgeTest extends InWorkspace {
  private static final double[] WEIGHT =
      IntStream.rangeClosed(1, 6)
          .mapToDouble(age -> Double.parseDouble(Wording.rounded(0.25 * Math.pow(age, 1.7))))
          .toArray();
  private static final double[] MATURITY = {0, 0.2, 0.6, 0.9, 1, 1};

  @BeforeEach
  void writeExample() {
    here.run("init age ./cod").exits(0);
  }

  @Test
  void theModeIsNearTheTruthAndItsResidualsAreStandardNormal() throws IOException {
    here.run("check ./cod/grid.yaml").exits(0);
    here.run("optimize ./cod/fit.yaml --seed 1 --no-report --out ./out").exits(0);
    Table estimates = here.table("out/estimates.csv");
    double[] truth = numbers(here.table("cod/truth.csv"), "SSB");
    for (int t = 0; t < truth.length; t++) {
      assertThat(figure(estimates, "SSB[" + (1995 + t) + "]", "estimate"))
          .isCloseTo(truth[t], within(3.5 * figure(estimates, "SSB[" + (1995 + t) + "]", "se")));
    }

    Table residuals = here.table("out/residuals.csv");
    for (String kind : List.of("observed", "process")) {
      double[] z =
          IntStream.range(0, residuals.size())
              .filter(row -> residuals.column("kind").text(row).equals(kind))
              .mapToDouble(residuals.column("residual")::number)
              .filter(Double::isFinite)
              .toArray();
      assertThat(z.length).isGreaterThan(200);
      assertThat(Arrays.stream(z).average().orElseThrow())
          .as(kind)
          .isCloseTo(0, within(3.5 / Math.sqrt(z.length)));
      assertThat(Skill.rmse(z)).as(kind).isCloseTo(1, within(3.5 / Math.sqrt(2 * z.length)));
    }
  }

  /** Every N is 100 and every F 0.3, so the next year and the SPR can be worked out here. */
  @Test
  void aProjectionWithoutNoiseFollowsTheCohorts() throws IOException {
    Cell cell = Config.read(here.path("cod/fit.yaml"), SamplerBlock.NONE).cells().get(0);
    List<Projection.Year> years =
        cell.analysis()
            .projection()
            .orElseThrow()
            .run(
                Draws.single(cell.model().unknowns(), name -> name.startsWith("N[") ? 100 : 0.3),
                List.of(
                    new Policy(Policy.Kind.RATE, 0.1, Policy.Basis.ABSOLUTE, 0, 0),
                    new Policy(Policy.Kind.CATCH, 150, Policy.Basis.ABSOLUTE, 0, 0),
                    new Policy(Policy.Kind.CATCH, 1e6, Policy.Basis.ABSOLUTE, 0, 0)),
                new Projection.Noise(false, 0),
                Streams.of(1, 0, 1).get(0));
    double[] next = older(new double[] {100, 100, 100, 100, 100, 100}, 0.3);
    assertThat(years.get(1).biomass().values()[0]).isCloseTo(ssb(next), withinPercentage(1e-9));
    assertThat(years.get(1).taken().values()[0])
        .isCloseTo(landed(next, 0.1), withinPercentage(1e-9));

    double[] second = older(next, 0.1);
    double F = new BrentSolver(1e-12).solve(100, f -> landed(second, f) - 150, 0, 5);
    double f40 =
        new BrentSolver(1e-12).solve(100, f -> ssb(steady(f)) / ssb(steady(0)) - 0.4, 0, 5);
    assertThat(years.get(2).pressure().values()[0]).isCloseTo(F / f40, withinPercentage(1e-6));
    assertThat(years.get(3).status().values()[0])
        .isCloseTo(ssb(older(second, F)) / ssb(steady(f40)), withinPercentage(1e-6));
    assertThat(years.get(3).taken().values()[0])
        .isCloseTo(landed(older(second, F), 5), withinPercentage(1e-6));
  }

  @Test
  void fishingAtHmsyDoesNotDependOnTheAgesOfMeanF() throws IOException {
    List<Double> landed = new ArrayList<>();
    for (String ages : List.of("[1, 6]", "[4, 5]")) {
      variant("options: {fbar_ages: " + ages + "}");
      Cell cell = Config.read(here.path("cod/x.json"), SamplerBlock.NONE).cells().get(0);
      Draws point =
          Draws.single(
              cell.model().unknowns(),
              name ->
                  name.startsWith("N[")
                      ? 100
                      : name.startsWith("F[") && name.endsWith(",1]") ? 0.01 : 0.3);
      landed.add(
          cell.analysis()
              .projection()
              .orElseThrow()
              .run(
                  point,
                  List.of(new Policy(Policy.Kind.RATE, 1, Policy.Basis.MSY, 0, 0)),
                  new Projection.Noise(false, 0),
                  Streams.of(1, 0, 1).get(0))
              .get(1)
              .taken()
              .values()[0]);
    }
    assertThat(landed.get(0)).isCloseTo(landed.get(1), withinPercentage(1e-9));
  }

  @Test
  void recruitmentFormsAreWeightedAndBoundsAreOnlySetSideBySide() throws IOException {
    variant("{data: {first_year: 2012}, grid: {options.recruitment: [ricker, hockey-stick]}}");
    here.run("grid ./cod/x.json --no-report --out ./forms" + BRIEF);
    assertThat(Arrays.stream(numbers(here.table("forms/grid.csv"), "weight_bic")).sum())
        .isCloseTo(1, within(1e-6));
    variant(
        "{data: {first_year: 2012, bounds: null}, grid: {options.landings_bounds: [[0.9, 1.1], [0.5, 2]]}}");
    assertThat(here.run("grid ./cod/x.json --no-report --out ./bounds" + BRIEF).err())
        .contains("data");
    assertThat(texts(here.table("bounds/grid.csv"), "mean_SSB[2019]")).hasSize(2);
    assertThat(numbers(here.table("bounds/grid.csv"), "weight_bic")).containsOnly(Double.NaN);
  }

  @Test
  void aPeelIsTheFitToTheShorterData() throws IOException {
    here.run("retro ./cod/fit.yaml --optimize --peels 1 --seed 1 --no-report --out ./retro")
        .exits(0);
    variant("{data: {last_year: 2018}}");
    here.run("optimize ./cod/x.json --seed 1 --no-report --out ./short").exits(0);
    assertThat(Files.readString(here.path("retro/retro.csv")))
        .contains(
            Wording.exact(figure(here.table("short/estimates.csv"), "SSB[2018]", "estimate"))
                .substring(0, 6));
  }

  @Test
  void gapsInWeightsAreRefusedUntilTheyAreSmoothed() throws IOException {
    here.write(
        "cod/weight.csv",
        Files.readString(here.path("cod/weight.csv")).replaceFirst("2000,3,.*\n", ""));
    here.refuses("check ./cod/fit.yaml", "weight.csv", "age 3 in 2000", "catch.csv", "data.smooth");
    variant("{data: {smooth: {stock_weight: {bandwidth: 0.5}, catch_weight: {}}}}");
    Table smooth =
        Config.read(here.path("cod/x.json"), SamplerBlock.NONE)
            .cells()
            .get(0)
            .tables()
            .get("smoothed_stock_weight");
    assertThat(smooth.column("value").number(5 * 6 + 2)).isCloseTo(WEIGHT[2], withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "maturity.csv|(?m)^2019,.*\\n|''|maturity.csv has no value for age 1 in 2019|catch.csv has years 1995 to 2019",
        "weight.csv|(?m)^\\d+,6,.*\\n|''|ages 1 to 5|catch.csv has years 1995 to 2019 and ages 1 to 6",
        "surveys.csv|autumn,20|autumn,18|surveys.csv|catch.csv",
        "catch.csv|1996,2,|1996,2,-|line 9|out of range",
        "catch.csv|1996,2,|1996,1,|line 9|repeated",
        "maturity.csv|1995,2,0.2|1995,2,20|line 3|from 0 to 1",
        "fit.yaml|F: .1, 2|F: [2, 1|options.keys.F|rising order",
        "fit.yaml|sd_landings: 0.05|alpha: 2|priors.alpha|no such parameter"
      })
  void aMistakeGetsOneMessage(
      String file, String pattern, String replacement, String place, String problem)
      throws IOException {
    here.write(
        "cod/" + file, Files.readString(here.path("cod/" + file)).replaceAll(pattern, replacement));
    here.refuses("fit ./cod/fit.yaml --out ./out", place, problem);
  }

  private void variant(String settings) throws IOException {
    here.write(
        "cod/x.json",
        Cases.with(Cases.yaml(Files.readString(here.path("cod/fit.yaml"))), settings).toString());
  }

  private static double[] older(double[] N, double F) {
    double alive = Math.exp(-F - 0.2);
    return new double[] {
      N[0], N[0] * alive, N[1] * alive, N[2] * alive, N[3] * alive, (N[4] + N[5]) * alive
    };
  }

  private static double[] steady(double F) {
    return Stream.iterate(new double[] {100, 0, 0, 0, 0, 0}, N -> older(N, F))
        .skip(300)
        .findFirst()
        .orElseThrow();
  }

  private static double ssb(double[] N) {
    return IntStream.range(0, 6).mapToDouble(a -> N[a] * WEIGHT[a] * MATURITY[a]).sum();
  }

  private static double landed(double[] N, double F) {
    return IntStream.range(0, 6).mapToDouble(a -> N[a] * WEIGHT[a]).sum()
        * F
        / (F + 0.2)
        * (1 - Math.exp(-F - 0.2));
  }
}
