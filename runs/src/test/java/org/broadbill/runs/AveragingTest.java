package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Workspace.numbers;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pooled grids, separate cells and compared fits must all tell one story. */
class AveragingTest extends InWorkspace {
  private static final String QUICK = " --seed 1 --quiet --min-ess 400";

  private void grid(String priors, String axes) throws IOException {
    here.write("grid.yaml", Workspace.STOCK + "priors: " + priors + "\ngrid: " + axes);
  }

  private Workspace.Result succeed(String command) {
    Workspace.Result result = here.run(command);
    assertThat(result.code()).as(result.err()).isZero();
    return result;
  }

  private String method(String run) throws IOException {
    return here.json(run + "/run.json").at("/sampler/method").asText();
  }

  private void assertAgree(String file, String otherFile, String... columns) throws IOException {
    Table one = here.table(file);
    Table other = here.table(otherFile);
    for (String column : columns) {
      String error = "mcse_" + column.replace("mean_", "");
      for (int row = 0; row < one.size(); row++) {
        assertThat(numbers(one, column)[row])
            .as("%s, row %d", column, row + 1)
            .isCloseTo(
                numbers(other, column)[row],
                within(4 * Math.hypot(numbers(one, error)[row], numbers(other, error)[row])));
      }
    }
  }

  @Test
  void aPoolAgreesWithSeparateCellsAndWithSeparateFits() throws IOException {
    String priors =
        "{K: {dist: lognormal, mean: 100, cv: 0.5}, r: {dist: lognormal, mean: 0.5, cv: 0.4}}";
    grid(priors, "{priors.r.mean: [0.5, 1.0]}");
    succeed("grid ./grid.yaml --out ./pooled" + QUICK);
    succeed("grid ./grid.yaml --method cells --out ./cells" + QUICK);
    assertThat(method("pooled")).isEqualTo("pooled");
    assertThat(method("cells")).isEqualTo("cells");
    String[] columns = {
      "mean_K", "mean_r", "mean_MSY", "bic", "weight_bic", "weight_bic_per_draw", "weight_evidence"
    };
    assertAgree("pooled/grid.csv", "cells/grid.csv", columns);
    assertThat(Arrays.stream(numbers(here.table("pooled/grid.csv"), "weight_stacking")).sum())
        .isCloseTo(1, within(1e-9));

    for (String mean : List.of("0.5", "1.0")) {
      here.write(
          "one.yaml", Workspace.STOCK + "priors: " + priors.replace("mean: 0.5", "mean: " + mean));
      succeed(
          "fit ./one.yaml --out ./r" + mean + " --quiet --min-ess 400 --seed " + mean.charAt(2));
    }
    assertThat(succeed("compare ./r0.5 ./r1.0 --weights evidence --out ./both").out())
        .contains("WAIC", "with evidence weights");
    assertAgree("pooled/grid.csv", "both/weights.csv", columns);
    Table weights = here.table("both/weights.csv");
    double average =
        IntStream.range(0, 2)
            .mapToDouble(
                i -> numbers(weights, "weight_evidence")[i] * numbers(weights, "mean_r")[i])
            .sum();
    assertThat(Agreement.figure(here.table("both/summary.csv"), "r", "mean"))
        .isCloseTo(average, within(1e-9));
  }

  @Test
  @Tag("long")
  void aCellThatTheDataRejectGetsAStageOfItsOwn() throws IOException {
    grid(
        "{K: {dist: lognormal, mean: 100, cv: 0.5}, r: {dist: lognormal, mean: 0.8, cv: 0.4}, sigma2: {dist: lognormal, median: 1, log_sd: 1}}",
        "{priors.sigma2.median: [0.004, 0.5]}");
    succeed("grid ./grid.yaml --method pooled --out ./pooled" + QUICK);
    succeed("grid ./grid.yaml --method cells --out ./cells" + QUICK);
    assertThat(numbers(here.table("pooled/grid.csv"), "weight_evidence")[1]).isLessThan(0.02);
    assertThat(here.json("pooled/run.json").at("/sampler/tuning").isMissingNode())
        .as("more than one stage")
        .isTrue();
    assertAgree("pooled/grid.csv", "cells/grid.csv", "mean_K", "bic", "weight_evidence");
  }

  @Test
  void priorsThatLieFarApartAreSampledCellByCell() throws IOException {
    grid(
        "{K: {dist: lognormal, mean: 100, cv: 0.02}, r: {dist: lognormal, mean: 0.8, cv: 0.4}}",
        "{priors.K.mean: [100, 200]}");
    succeed("grid ./grid.yaml --out ./run" + QUICK);
    assertThat(method("run")).isEqualTo("cells");
    assertThat(numbers(here.table("run/grid.csv"), "mean_K"))
        .containsExactly(new double[] {100, 200}, within(4.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {priors.M: [1, 2]}                                                | --method pooled    | in some it is fixed
      {priors.M: [{dist: uniform, lower: 0, upper: 2}, {dist: uniform, lower: 0, upper: 3}]} | --method pooled | the bounds of M differ
      {sampler.chains: [2, 4]}                                          | --method pooled    | more than the priors
      {priors.q: [{dist: log-uniform}, {dist: exponential, rate: 1}]}   | --weights evidence | not common to all
      """)
  void whatCannotBeHadIsRefusedWithTheReason(String axes, String flags, String reason)
      throws IOException {
    grid("{r: {dist: lognormal, mean: 0.8, cv: 0.4}}", axes);
    here.refuses("grid ./grid.yaml --quiet --out ./run " + flags, reason);
  }

  @Test
  @Tag("long")
  void runsOnOtherDataAreNotCompared() throws IOException {
    here.run("init growth ./demo");
    here.run("fit ./fit.yaml --warmup 50 --draws 20 --quiet --out ./a");
    here.run("fit ./demo/fit.yaml --warmup 50 --draws 20 --quiet --out ./b");
    here.refuses("compare ./a ./b --out ./both", "different data");
    here.refuses("compare ./a ./a --out ./both", "named twice");
    here.refuses("compare ./a ./demo --out ./both", "not a run folder");
  }
}
