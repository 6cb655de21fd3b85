package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.broadbill.runs.Agreement.figure;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;
import static org.broadbill.runs.Workspace.header;
import static org.broadbill.runs.Workspace.numbers;
import static org.broadbill.runs.Workspace.texts;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.diagnostics.Convergence;
import org.broadbill.runs.Workspace.Result;
import org.junit.jupiter.api.Test;

class FitTest extends InWorkspace {
  private static final List<String> HEADLINES =
      List.of("K", "r", "M", "Bmsy", "Hmsy", "MSY", "B_Bmsy[2008]", "H_Hmsy[2008]");

  @Test
  void samplesUntilConvergedAndSummarisesItsOwnDraws() throws IOException {
    Result result = here.run("fit ./fit.yaml --seed 1 --out ./out").exits(0);
    Table summary = here.table("out/summary.csv");
    Table draws = here.table("out/draws.csv");

    assertThat(result.out())
        .startsWith("Converged.")
        .contains(HEADLINES)
        .contains("lognormal(mean 120, cv 0.3)", "Results are in");
    assertThat(here.json("out/run.json").get("converged").asBoolean()).isTrue();
    assertThat(draws.size()).isBetween(1000, 10_000);
    for (String name : HEADLINES) {
      assertThat(figure(summary, name, "rhat")).isLessThanOrEqualTo(1.01);
      assertThat(figure(summary, name, "ess_bulk")).isGreaterThanOrEqualTo(1000);
      double[][] chains = Agreement.chains(draws, name);
      assertThat(figure(summary, name, "rhat")).isEqualTo(Convergence.rhat(chains));
      assertThat(figure(summary, name, "ess_bulk")).isEqualTo(Convergence.essBulk(chains));
      assertThat(figure(summary, name, "ess_tail")).isEqualTo(Convergence.essTail(chains));
      assertThat(figure(summary, name, "mcse_mean"))
          .isCloseTo(Convergence.mcseMean(chains), withinPercentage(1e-8));
    }
    for (String name : texts(summary, "variable")) {
      double[] x =
          Arrays.stream(numbers(draws, name)).filter(v -> !Double.isNaN(v)).sorted().toArray();
      double mean = Arrays.stream(x).average().orElseThrow();
      double sd =
          Math.sqrt(Arrays.stream(x).map(v -> (v - mean) * (v - mean)).sum() / (x.length - 1));
      Map.of(
              "mean",
              mean,
              "sd",
              sd,
              "q2.5",
              quantile(x, 0.025),
              "q50",
              quantile(x, 0.5),
              "q97.5",
              quantile(x, 0.975))
          .forEach(
              (column, value) ->
                  assertThat(figure(summary, name, column))
                      .as("%s of %s", column, name)
                      .isCloseTo(value, withinPercentage(1e-8)));
    }
  }

  @Test
  void aRunThatHasNotConvergedIsWrittenInFullAndExitsWith3() throws Exception {
    Result result = here.run("fit ./fit.yaml --out ./out" + BRIEF).exits(3);
    Table summary = here.table("out/summary.csv");
    Table draws = here.table("out/draws.csv");
    JsonNode run = here.json("out/run.json");

    assertThat(result.out()).startsWith("NOT CONVERGED");
    assertThat(result.err())
        .contains("Warning: " + run.at("/warnings/0").asText(), "Ask for more draws");
    assertThat(header(summary))
        .startsWith(
            "variable,mean,sd,q2.5,q50,q97.5,rhat,ess_bulk,ess_tail,mcse_mean,gelman_rubin,gelman_rubin_upper"
                .split(",", -1));
    List<String> variables = texts(summary, "variable");
    assertThat(variables)
        .containsAll(HEADLINES)
        .contains(
            "sigma2",
            "q[A]",
            "tau2[B]",
            "Fmsy",
            "Pmsy",
            "P[2001]",
            "B[2004]",
            "H[2008]",
            "deviance");
    assertThat(header(draws))
        .startsWith(".chain", ".iteration", ".draw", "lp__")
        .endsWith(variables.toArray(String[]::new));
    assertThat(header(draws).subList(3, header(draws).size() - variables.size()))
        .allMatch(name -> name.endsWith("__"));
    assertThat(draws.size()).isEqualTo(100);
    for (int row = 0; row < 100; row++) {
      assertThat(draws.column(".chain").text(row)).isEqualTo("" + (row / 50 + 1));
      assertThat(draws.column(".iteration").text(row)).isEqualTo("" + (row % 50 + 1));
      assertThat(draws.column(".draw").text(row)).isEqualTo("" + (row + 1));
    }

    assertThat(run.get("format").asInt()).isEqualTo(1);
    assertThat(run.get("version").asText()).isNotBlank();
    assertThat(run.get("seed").asLong()).isEqualTo(1);
    assertThat(run.get("converged").asText()).isEqualTo("false");
    assertThat(run.at("/config/priors/M").toString())
        .isEqualTo("{\"dist\":\"gamma\",\"shape\":2.0,\"rate\":2.0}");
    assertThat(run.at("/sampler/gradients").asLong()).isGreaterThan(300);
    assertThat(run.at("/sampler/divergent").asDouble(-1))
        .isEqualTo(Arrays.stream(numbers(draws, "divergent__")).sum());
    assertThat(Instant.parse(run.at("/times/started").asText()))
        .isBefore(Instant.parse(run.at("/times/finished").asText()));
    assertThat(run.get("inputs")).hasSize(2);
    for (JsonNode input : run.get("inputs")) {
      byte[] bytes = Files.readAllBytes(here.path(input.get("path").asText()));
      assertThat(here.path("out/" + input.get("copy").asText())).hasBinaryContent(bytes);
      assertThat(input.get("sha256").asText())
          .isEqualTo(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)));
    }
  }

  @Test
  void countsTheDrawsInWhichFmsyDoesNotExist() throws IOException {
    here.write("fast.yaml", STOCK + "priors: {M: 1, r: {dist: uniform, lower: 1.9, upper: 2.1}}");
    Result result = here.run("fit ./fast.yaml --out ./out" + BRIEF).exits(3);

    long count =
        Arrays.stream(numbers(here.table("out/draws.csv"), "r")).filter(r -> r >= 2).count();
    assertThat(count).isBetween(1L, 99L);
    assertThat(figure(here.table("out/summary.csv"), "Fmsy", "undefined"))
        .isEqualTo((double) count);
    assertThat(result.out()).containsPattern("Fmsy does not exist .* " + count + " of 100 draws");
  }

  @Test
  void aSeriesCanHaveItsOwnPrior() throws IOException {
    here.write(
        "own.yaml",
        STOCK
            + "priors:|  q: {A: 0.01}|  tau2: {default: 0.04, B: {dist: uniform, lower: 0.2, upper: 0.3}}");
    Result result = here.run("fit ./own.yaml --out ./out" + BRIEF).exits(3);
    Table draws = here.table("out/draws.csv");

    assertThat(numbers(draws, "q[A]")).containsOnly(0.01);
    assertThat(numbers(draws, "tau2[A]")).containsOnly(0.04);
    assertThat(Arrays.stream(numbers(draws, "tau2[B]")).distinct())
        .hasSizeGreaterThan(10)
        .allMatch(tau2 -> tau2 > 0.2 && tau2 < 0.3);
    assertThat(result.out())
        .containsPattern("q\\[A] +fixed at 0.01")
        .containsPattern("q\\[B] +log-uniform");
  }

  @Test
  void flagsOverrideTheConfigAndCountsMayBeWrittenAsRWritesThem() throws IOException {
    here.write(
        "r.yaml",
        STOCK + PRIORS + "sampler:\u00A0{seed: 1e+05, chains: 3, warmup: 50.0, draws: 999}");
    here.run("fit ./r.yaml --out ./out --draws 2e+01 --thin 2").exits(3);

    assertThat(here.table("out/draws.csv").size()).isEqualTo(3 * 20);
    assertThat(here.json("out/run.json").get("seed").asLong()).isEqualTo(100_000);
    assertThat(here.json("out/run.json").at("/sampler/iterations").asLong()).isEqualTo(3 * 20 * 2);
  }

  /** Three chains of 600,000, thinned by 50; of the 12,000 left, 5,000 dropped and 7,000 kept. */
  @Test
  void thePapersSamplerSettingsRunAsItDescribesThem() throws IOException {
    here.write("catch.csv", "year,catch|2001,8|2002,16");
    here.write("cpue.csv", "year,A|2001,0.9|2002,0.8");
    here.write(
        "paper.yaml",
        STOCK
            + PRIORS
            + "sampler: {sampler: metropolis, chains: 3, warmup: 250000, thin: 50, draws: 7000}");
    here.run("fit ./paper.yaml --seed 1 --out ./out").exits(0);

    JsonNode tuning = here.json("out/run.json").at("/sampler/tuning");
    assertThat(tuning.get("warmup").asLong()).isEqualTo(5000 * 50);
    assertThat(tuning.get("iterations").asLong()).isEqualTo(600_000 - 5000 * 50);
    assertThat(Files.readAllLines(here.path("out/draws.csv"))).hasSize(1 + 3 * 7000);
  }

  /** R's default, type 7. */
  private static double quantile(double[] sorted, double p) {
    double position = p * (sorted.length - 1);
    int below = (int) position;
    return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
  }
}
