package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Shared;
import org.broadbill.runs.Workspace.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Invented stocks with two indices that contradict each other, and one with priors that cannot
 * supply its catches. The true probabilities come from long runs of parallel tempering.
 */
class SeveralModesTest extends InWorkspace {
  private static final Path FAULTS = Path.of("src/test/resources/faults");
  private static final String SEVERAL = "several modes";
  private static final String OVERFISHED = "B < Bmsy in 2004 (overfished)";

  private static IntStream seeds() {
    return IntStream.rangeClosed(1, 20);
  }

  private Result run(String command, String stock, String more, String flags) throws IOException {
    for (String file : List.of("catch.csv", "index.csv")) {
      here.write(file, Files.readString(FAULTS.resolve(stock).resolve(file)).strip());
    }
    here.write("a.yaml", Files.readString(FAULTS.resolve(stock).resolve("config.yaml")) + more);
    return here.run(command + " ./a.yaml --no-report --force --out ./out " + flags);
  }

  private JsonNode record() throws IOException {
    return here.json("out/run.json");
  }

  private double figure(String file, String variable, String column) throws IOException {
    Table table = here.table("out/" + file);
    return table.column(column).number(Workspace.texts(table, "variable").indexOf(variable));
  }

  /** Chains in the two modes give 0.02 and 0.87, so the truth of 0.37 puts 41% in the second. */
  private void assertTwoModesAreShown(Result result) throws IOException {
    assertThat(result.exits(3).err()).contains(SEVERAL, "Mode 1", "Mode 2", "B_Bmsy[2004] 0.66");
    assertThat(result.out()).startsWith("NOT CONVERGED").contains("mode 1", "mode 2");
    assertThat(record().get("converged").asBoolean()).isFalse();
    assertThat(record().at("/modes/1/share").asDouble()).isCloseTo(0.41, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"fit, --sampler nuts --seed 1", "optimize, --seed 1"})
  void twoModesAreShownAndVoidWhatCannotMoveBetweenThem(String command, String flags)
      throws IOException {
    assertTwoModesAreShown(run(command, "two-modes", "", flags));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6})
  void noSeedOfNutsMissesTheSecondMode(int seed) throws IOException {
    assertTwoModesAreShown(run("fit", "two-modes", "", "--sampler nuts --seed " + seed));
  }

  private void assertOverfished(double truth, double itsError) throws IOException {
    double ess = figure("summary.csv", "B_Bmsy[2004]", "ess_bulk");
    double error = Math.hypot(itsError, Math.sqrt(truth * (1 - truth) / ess));
    assertThat(record().get("probabilities").get(OVERFISHED).asDouble())
        .isCloseTo(truth, within(4 * error));
  }

  @Test
  void theDefaultSamplerVisitsModesInProportion() throws IOException {
    everySeedVisitsModesInProportion(6);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("seeds")
  void everySeedVisitsModesInProportion(int seed) throws IOException {
    assertThat(run("fit", "two-modes", "", "--seed " + seed).exits(0).out())
        .contains("sampler guided", "mode 1", "mode 2");
    assertOverfished(0.37, 0.01);
    run("fit", "minor-mode", "", "--seed " + seed).exits(0);
    assertOverfished(0.104, 0.003);
  }

  /** The minor mode, at under 1%, may be left out. */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6})
  void nutsGivesNoMinorModeForThePosterior(int seed) throws IOException {
    Result result = run("fit", "minor-mode", "", "--sampler nuts --seed " + seed);
    if (result.code() == 0) {
      assertOverfished(0.104, 0.003);
    } else {
      assertThat(result.exits(3).err()).contains(SEVERAL);
    }
  }

  @Test
  void optimizeLeavesTheWorseOptimum() throws IOException {
    everySeedReachesTheBestOptimum(1);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("seeds")
  void everySeedReachesTheBestOptimum(int seed) throws IOException {
    run("optimize", "optimize-wrong-mode", "", "--seed " + seed).exits(0);

    assertThat(record().get("objective").asDouble()).isCloseTo(7.43, within(0.005));
    assertThat(figure("estimates.csv", "B_Bmsy[2004]", "estimate")).isCloseTo(0.63, within(0.005));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"--start prior", "--sampler metropolis"})
  void noOtherWayOfSamplingHidesAMode(String flags) throws IOException {
    for (int seed = 1; seed <= 3; seed++) {
      Result result = run("fit", "two-modes", "", flags + " --draws 1000 --seed " + seed);
      assertThat(result.exits(3).err()).contains(SEVERAL);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"auto", "cells", "pooled"})
  void aGridJudgesEachCell(String method) throws IOException {
    String grid = "grid: {priors.r.median: [0.28, 0.3]}";

    assertThat(
            run("grid", "two-modes", grid, "--sampler nuts --seed 1 --method " + method)
                .exits(3)
                .err())
        .contains(SEVERAL);
    for (int cell = 1; cell <= 2; cell++) {
      JsonNode record = here.json("out/cells/" + cell + ".json");
      assertThat(record.get("converged").asBoolean()).isFalse();
      assertThat(record.at("/modes/1/share").asDouble()).isGreaterThan(0.1);
    }
  }

  /** Two priors so alike give nearly the truth of the single fit. */
  @Tag("long")
  @Test
  void aGuidedPoolCoversBothModes() throws IOException {
    run("grid", "two-modes", "grid: {priors.r.median: [0.299, 0.301]}", "--seed 1").exits(0);
    assertThat(record().at("/sampler/method").asText()).isEqualTo("pooled");
    assertOverfished(0.37, 0.01);
  }

  /** With these priors the search can stall in a dip that holds little, and that chains cross. */
  @Tag("long")
  @Tag(Shared.TAG)
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void aDipInTheNorthPacificPosteriorIsNoAlarm(int seed) throws IOException {
    here.write(
        "a.yaml",
        Files.readString(Shared.path("configs/swordfish-north-pacific.yaml"))
            .replace("../data", Shared.path("data").toString())
            .replace("mean: 150000", "mean: 75000"));

    here.run("fit ./a.yaml --no-report --out ./out --seed " + seed).exits(0);
  }

  /** A dead stock on the floor would give a B/Bmsy of 0.002. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void priorsThatCannotSupplyTheCatchesAreNamedAndGiveOneAnswer(int seed) throws IOException {
    assertThat(run("fit", "prior-conflict", "", "--seed " + seed).exits(0).err())
        .contains("These priors cannot supply these catches");

    double error = 1.25 * figure("summary.csv", "B_Bmsy[2004]", "mcse_mean");
    assertThat(figure("summary.csv", "B_Bmsy[2004]", "q50"))
        .isCloseTo(3.0, within(0.05 + 4 * error));
  }

  @Test
  void anOrdinaryStockHasOneModeAndNoWarning() throws IOException {
    Result result = here.run("fit ./fit.yaml --seed 1 --no-report --out ./out").exits(0);

    assertThat(result.err()).isEmpty();
    assertThat(result.out()).doesNotContain("Modes");
    assertThat(record().get("modes")).hasSize(1);
  }
}
