package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatabilityTest extends InWorkspace {
  private static final String GRID = "grid: {priors.K.mean: [90, 120, 150]}";

  /** No seed is given, so the recorded one is all that can make the second run the same. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      fit # priors: {M: 1, q: {A: {dist: lognormal, median: 0.01, log_sd: 1, upper: 1}}}
      grid # priors: {r: {dist: lognormal, cv: 0.3}}|grid: {priors.r.mean: [0.4, 0.6]}
      grid # grid: {priors.M: [1, 2]}|prior_weights: {priors.M: [1, 3]}
      grid # grid: {data.catch: [catch.csv, high.csv]}
      grid # grid: {priors.tau2.default: [{dist: gamma, shape: 2, rate: 9}, {dist: half-normal, sd: 1}]}
      """)
  void theRecordedConfigRunsAgainToTheSameBytes(String command, String lines) throws IOException {
    here.write("high.csv", Files.readString(here.path("catch.csv")).replace(",23", ",26"));
    here.write("first.yaml", STOCK + lines);
    here.run(command + " ./first.yaml --out ./first --chains 2 --warmup 50 --draws 20").exits(3);
    here.write("again.json", here.json("first/run.json").get("config").toString());

    here.run(command + " ./again.json --out ./again").exits(3);

    here.assertSameResults("first", "again");
  }

  @ParameterizedTest
  @CsvSource({"fit, nuts", "fit, metropolis", "grid, nuts"})
  void theSeedAloneDecidesTheResult(String command, String sampler) throws IOException {
    here.write("a.yaml", STOCK + PRIORS + (command.equals("grid") ? GRID : ""));
    String call = command + " ./a.yaml --min-ess 100 --sampler " + sampler;

    int code = here.run(call + " --seed 1 --threads 1 --out ./one").code();
    here.run(call + " --seed 1 --threads 2 --out ./two").exits(code);
    here.run(call + " --seed 2 --threads 2 --out ./other");

    here.assertSameResults("one", "two");
    assertThat(Files.mismatch(here.path("one/draws.csv"), here.path("other/draws.csv")))
        .isPositive();
  }

  @Test
  @Tag("long")
  void aJvmWithoutTheVectorModuleGivesTheSameBytes() throws Exception {
    here.run("init production ./demo").exits(0);
    here.write(
        "demo/a.yaml",
        Files.readString(here.path("demo/fit.yaml")) + "grid: {priors.K.mean: [90, 120]}");
    String call = "grid ./demo/a.yaml" + BRIEF + " --out ";
    here.run(call + "./vector").exits(3);

    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.language=de",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(here.arguments(call + "./plain")));
    Process child =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(here.path("log").toFile())
            .start();
    try {
      assertThat(child.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroy();
    }

    assertThat(child.exitValue()).as(Files.readString(here.path("log"))).isEqualTo(3);
    assertThat(here.json("vector/run.json").at("/sampler/kernels").asText()).startsWith("simd");
    assertThat(here.json("plain/run.json").at("/sampler/kernels").asText()).isEqualTo("plain");
    here.assertSameResults("vector", "plain");
  }
}
