package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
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
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Shared;
import org.broadbill.runs.Workspace.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each scenario of a batch is held to the plain fit of a config with its changes written in. */
class BatchTest extends InWorkspace {
  private static final String SCENARIOS =
      "scenarios:|  base: {}|  bad: {priors.r.cv: -1}|  early/A: {data.last_year: 2007, data.leave_out: [B]}";
  private static final String BATCH = "batch ./batch.yaml --no-report" + BRIEF;

  @BeforeEach
  void writeBatch() throws IOException {
    here.write("batch.yaml", STOCK + PRIORS + SCENARIOS);
  }

  @Test
  void aScenarioIsItsOwnFitAndAFailureLosesNoOther() throws IOException {
    Result result = here.run(BATCH + " --out ./out").exits(3);
    assertThat(result.out())
        .contains("0 of 3 scenarios converged", "1 FAILED", "bad (failed)", "from 2007 to 2008");
    assertThat(result.err())
        .contains(
            "Scenario 'bad' failed: " + here.path("batch.yaml") + ", line 6: priors.r",
            "Scenario 'base': ");
    assertThat(here.list("out/runs")).containsExactly("base", "early_A");

    here.write("early.yaml", STOCK.replace("}", ", last_year: 2007, leave_out: [B]}") + PRIORS);
    here.run("fit ./early.yaml --no-report --out ./early" + BRIEF).exits(3);
    here.assertSameResults("early", "out/runs/early_A");
    assertThat(here.json("out/runs/early_A/run.json").get("inputs"))
        .isEqualTo(here.json("early/run.json").get("inputs"));

    Table batch = here.table("out/batch.csv");
    Table summary = here.table("early/summary.csv");
    JsonNode alone = here.json("early/run.json");
    assertThat(texts(batch, "name")).containsExactly("base", "bad", "early/A");
    assertThat(texts(batch, "last_year")).containsExactly("2008", "NA", "2007");
    assertThat(texts(batch, "folder")).containsExactly("runs/base", "", "runs/early_A");
    assertThat(texts(batch, "error").get(1)).contains("priors.r", "cv");
    for (String column : List.of("mean", "sd", "q2.5", "q50", "q97.5")) {
      assertThat(numbers(batch, column + "_K")[2]).isEqualTo(figure(summary, "K", column));
      assertThat(numbers(batch, column + "_B_Bmsy[last]")[2])
          .isEqualTo(figure(summary, "B_Bmsy[2007]", column));
    }
    assertThat(numbers(batch, "P(H > Hmsy in the last year (overfishing))")[2])
        .isEqualTo(alone.get("probabilities").get("H > Hmsy in 2007 (overfishing)").asDouble());
    for (String ratio : List.of("B_Bmsy", "H_Hmsy")) {
      assertThat(numbers(here.table("out/status.csv"), "q50_" + ratio)[1])
          .isCloseTo(figure(summary, ratio + "[2007]", "q50"), within(1e-12));
    }
    Table paths = here.table("out/trajectories.csv");
    assertThat(paths.size()).isEqualTo(4 * (8 + 7));
    assertThat(texts(paths, "year")).endsWith("2007");
    assertThat(numbers(paths, "q97.5")).endsWith(figure(summary, "H_Hmsy[2007]", "q97.5"));

    JsonNode scenarios = here.json("out/run.json").get("scenarios");
    assertThat(scenarios.get(2).get("sampler")).isEqualTo(alone.get("sampler"));
    assertThat(scenarios.get(2).get("seconds").asDouble()).isPositive();
    assertThat(scenarios.get(1).has("error")).isTrue();

    for (String command :
        List.of(
            "project ./out",
            "export ./out --format csv",
            "diagnose ./out",
            "compare ./out",
            "simulate ./out")) {
      here.refuses(command + " --out ./no", "is a batch", "runs/base");
    }
  }

  @Test
  void threadsSharesAndExtensionChangeNoByte() throws IOException {
    here.run(BATCH + " --threads 1 --out ./whole").exits(3);
    here.run(BATCH.replace("50", "30") + " --threads 6 --out ./extended").exits(3);
    here.run(BATCH + " --resume --out ./extended").exits(3);
    assertSameBatch("whole", "extended");

    here.run(BATCH + " --shard 1/2 --out ./parts/a").exits(0);
    assertThat(here.run(BATCH + " --shard 2/2 --out ./parts/b").exits(3).err())
        .contains("'bad' failed");
    here.write("batch.yaml", STOCK + PRIORS + SCENARIOS.replace("  base: {}|", "") + "|  base: {}");
    here.refuses(BATCH + " --resume --out ./whole", "the order of the scenarios");
    Files.delete(here.path("catch.csv"));
    here.run("merge ./parts --out ./merged").exits(3);
    assertSameBatch("whole", "merged");

    Files.delete(here.path("parts/a/runs/base/run.json"));
    here.refuses("merge ./parts --out ./lost", "runs/base is missing");
  }

  @ParameterizedTest
  @CsvSource({"auto, pieces/2.json", "nuts, checkpoint/scenario3-draws-1"})
  @Tag("long")
  void afterAKillOnlyWhatIsLeftIsFitted(String sampler, String sign) throws Exception {
    String call =
        "batch ./batch.yaml --no-report --seed 1 --draws 1500 --threads 1 --sampler "
            + sampler
            + " --out ";
    try (Child child = new Child(here, "", "-Dbroadbill.checkpoint.millis=0", call + "./out")) {
      child.awaitFile(here.path("out/.broadbill-partial/new/" + sign));
      child.signal("KILL");
      child.exits(137);
    }
    JsonNode first = here.json("out/.broadbill-partial/new/runs/base/run.json");
    here.run("batch ./batch.yaml --resume --out ./out").exits(3);
    here.run(call + "./whole").exits(3);
    assertSameBatch("whole", "out");
    assertThat(here.json("out/runs/base/run.json")).isEqualTo(first);
  }

  @Test
  @Tag("long")
  void laterCommandsOpenEachRunWhichHoldsOnlyItsOwnTables() throws IOException {
    Files.copy(here.path("cpue.csv"), here.path("other.csv"));
    here.write(
        "batch.yaml",
        STOCK + PRIORS + "scenarios: {a: {}, b c: {data.index: other.csv, priors.M: 1}}");
    assertThat(here.run("batch ./batch.yaml --seed 1 --out ./out").exits(0).out())
        .contains("All 2 scenarios converged");
    Files.delete(here.path("catch.csv"));
    Files.move(here.path("out/runs/b c"), here.path("b"));
    assertThat(here.list("b/inputs")).containsExactly("1-catch.csv", "2-other.csv");
    here.run("report ./b").exits(0);
    here.run("project ./b --catch 5 --no-report --out ./projected").exits(0);
    here.run("export ./b --format coda --out ./coda").exits(0);
    here.run("diagnose ./b --no-report --out ./diagnosis").exits(0);
    here.run("compare ./out/runs/a ./b --no-report --out ./compared").exits(0);
    here.run("report ./out --out ./again").exits(0);
    assertThat(here.path("again/report.html")).content().contains("Kobe plot of all the scenarios");
  }

  @Test
  void eachScenarioIsCrossedWithTheGrid() throws IOException {
    here.write(
        "batch.yaml",
        STOCK
            + PRIORS
            + "scenarios: {a: {priors.K.mean: 140}}|grid: {options.curve: [schaefer, fox]}|options: {parameters: jabba}");
    assertThat(here.run(BATCH + " --out ./out").exits(3).out()).contains("do not compare them: r");
    Table batch = here.table("out/batch.csv");
    assertThat(header(batch)).startsWith("name", "converged", "scenario", "options.curve");
    assertThat(texts(batch, "name")).containsExactly("a_schaefer", "a_fox");
    JsonNode config = here.json("out/runs/a_fox/run.json").get("config");
    assertThat(config.at("/priors/K/mean").asInt()).isEqualTo(140);
    assertThat(config.at("/options/curve").asText()).isEqualTo("fox");
  }

  @ParameterizedTest
  @CsvSource({
    "age, 'q50_SSB[last]', true",
    "size, 'q50_MMB[last]', true",
    "growth, q50_mu_K, false"
  })
  @Tag("long")
  void everyModelHasBatches(String model, String headline, boolean hasYears) throws IOException {
    here.run("init " + model + " ./demo").exits(0);
    here.write(
        "demo/batch.yaml", Files.readString(here.path("demo/fit.yaml")) + "|scenarios: {a: {}}");
    String flags = " --seed 1 --chains 1 --warmup 30 --draws 20 --out ";
    assertThat(here.run("batch ./demo/batch.yaml" + flags + "./out").exits(3).err())
        .doesNotContain("fault");
    here.run("fit ./demo/fit.yaml --no-report" + flags + "./fit").exits(3);
    here.assertSameResults("fit", "out/runs/a");
    assertThat(numbers(here.table("out/batch.csv"), headline)[0]).isPositive();
    assertThat(here.list("out").containsAll(List.of("status.csv", "trajectories.csv")))
        .isEqualTo(hasYears);
    if (hasYears) {
      here.run("project ./fit --catch 0 --years 1 --no-report --out ./future").exits(3);
      Table future = here.table("future/projection.csv");
      for (String ratio : List.of("B_Bmsy", "H_Hmsy")) {
        assertThat(numbers(here.table("out/status.csv"), "q50_" + ratio))
            .containsExactly(numbers(future, "q50")[texts(future, "variable").indexOf(ratio)]);
      }
    }
  }

  @Test
  @Tag("long")
  void theJavaEntryGivesTheCommandsFiles() throws IOException {
    here.run(BATCH + " --out ./whole").exits(3);
    BatchResult batch =
        Assessment.read(here.path("fit.yaml"))
            .sampler(new SamplerOptions().seed(1).chains(2).warmup(100).draws(50))
            .set("sampler.no_report", true)
            .scenario("base", Map.of())
            .scenario("bad", Map.of("priors.r.cv", -1))
            .scenario("early/A", Map.of("data.last_year", 2007, "data.leave_out", List.of("B")))
            .batch();
    assertThat(batch.converged()).isFalse();
    assertThat(batch.warnings().get(0)).contains("'bad' failed");
    assertThat(batch.scenarios().doubleColumn("q50_K").asDoubleArray())
        .containsExactly(numbers(here.table("whole/batch.csv"), "q50_K"));
    assertThat(batch.fit("early/A").probabilities()).containsKey("B < Bmsy in 2007 (overfished)");
    assertThatThrownBy(() -> batch.fit("bad")).hasMessageContaining("priors.r");
    assertThatThrownBy(() -> batch.fit("bass")).hasMessageContaining("'base'");
    batch.save(here.path("saved"));
    here.assertSameResults("whole/runs/early_A", "saved/runs/early_A");
    assertThat(here.path("saved/status.csv")).hasSameBinaryContentAs(here.path("whole/status.csv"));
  }

  @Test
  @Tag("long")
  @Tag(Shared.TAG)
  void theEuropeanStocksFitInASmallHeap() throws Exception {
    Path config = Shared.path("configs/european-stocks.yaml");
    assertThat(
            here.run(new String[] {"check", config.toString()})
                .exits(0)
                .out()
                .lines()
                .filter(line -> line.startsWith("Scenario '")))
        .hasSize(62);
    try (Child child =
        new Child(
            here,
            "",
            "-Xmx96m",
            "batch "
                + config
                + " --seed 1 --sampler nuts --chains 1 --warmup 20 --draws 20 --threads 2 --out ./out")) {
      child.awaitFile(here.path("out/.broadbill-partial/new/pieces/31.json"));
      assertThat(child.exits(3)).doesNotContain("failed", "fault");
    }
    assertThat(here.list("out/runs")).hasSize(62).contains("BOOPBOO_IS");
    assertThat(texts(here.table("out/status.csv"), "year"))
        .hasSize(62)
        .startsWith("2010", "2014", "2009");
  }

  private void assertSameBatch(String run, String other) {
    for (String file : List.of("/batch.csv", "/trajectories.csv", "/status.csv")) {
      assertThat(here.path(other + file)).hasSameBinaryContentAs(here.path(run + file));
    }
    for (String scenario : List.of("/runs/base", "/runs/early_A")) {
      here.assertSameResults(run + scenario, other + scenario);
    }
  }
}
