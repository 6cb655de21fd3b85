package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.STOCK;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stock that stays at 60, with one index that steps down and one that alternates. */
class RunsTestFindingTest extends InWorkspace {
  private static final String SCHAEFER =
      STOCK
          + "priors: {K: 100, r: 0.5, P1: 0.6, sigma2: 1e-8, tau2: 0.04}|options: {curve: schaefer}";

  @BeforeEach
  void writeTables() throws IOException {
    var catches = new StringBuilder("year,catch");
    var indices = new StringBuilder("year,step,zigzag");
    for (int t = 0; t < 10; t++) {
      catches.append("|%s,12".formatted(2001 + t));
      indices.append("|%s,%s,%s".formatted(2001 + t, t < 5 ? 2 : 1, 1 + t % 2));
    }
    here.write("catch.csv", catches.toString());
    here.write("cpue.csv", indices.toString());
    here.write("kilos.csv", indices.toString().replaceAll(",(\\d)", ",$1000"));
  }

  /** Of the 252 orders of five signs of each kind, 2 have only two runs. */
  private void assertTold(String out) throws IOException {
    assertThat(out).contains("The runs test fails for step (p 0.007937):");
    JsonNode record = here.json("out/run.json");
    assertThat(record.get("findings").toString()).contains("runs test fails for step");
    assertThat(record.at("/runs_tests/0/p").asDouble()).isCloseTo(2.0 / 252, within(1e-12));
    assertThat(record.get("runs_tests").findValuesAsText("passed"))
        .containsExactly("false", "true");
    assertThat(record.get("runs_tests").findValuesAsText("runs")).containsExactly("2", "10");
  }

  @Test
  void aFitTellsOfAFailureAsItsReportDoes() throws IOException {
    here.write("a.yaml", SCHAEFER);
    assertTold(here.run("fit ./a.yaml --no-report --out ./out" + BRIEF).out());
    here.run("report ./out").exits(0);
    assertThat(Files.readString(here.path("out/report.html")))
        .contains("step: too few runs", "zigzag: passes");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        SCHAEFER + "|grid: {priors.tau2: [0.04, 0.05]}",
        SCHAEFER + "|grid: {data.index: [cpue.csv, kilos.csv]}",
        SCHAEFER + "|grid: {options.parameters: [default, jabba]}",
        SCHAEFER + "|grid: {options.shared_q: [{one: [step, zigzag]}, {other: [step, zigzag]}]}"
      })
  void soDoesAGrid(String config) throws IOException {
    here.write("a.yaml", config);
    assertTold(here.run("grid ./a.yaml --no-report --out ./out" + BRIEF).out());
  }
}
