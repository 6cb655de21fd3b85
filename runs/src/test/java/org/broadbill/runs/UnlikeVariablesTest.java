package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.header;
import static org.broadbill.runs.Workspace.numbers;
import static org.broadbill.runs.Workspace.texts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.Variables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An average holds only what means the same in all its models. */
class UnlikeVariablesTest extends InWorkspace {
  private static final String AGED = "model: growth\ndata: {ages: ages.csv}\n";

  /** A Gompertz curve, which the other two can follow to within 3 at these ages. */
  private static double length(double age) {
    return 100 * Math.exp(-Math.exp(-0.4 * (age - 1)));
  }

  private void writeAges() throws IOException {
    here.write(
        "ages.csv",
        IntStream.range(0, 90)
            .mapToObj(i -> (1 + i % 9) + "," + (length(1 + i % 9) + 4 * Math.sin(i)))
            .collect(Collectors.joining("|", "age,length|", "")));
  }

  /** Each figure's panels, by its title. */
  private Map<String, JsonNode> figures(String run) throws IOException {
    Matcher found =
        Pattern.compile("<figure data-title=\"(.*?)\">\\s*<template>(.*?)</template>")
            .matcher(Files.readString(here.path(run + "/report.html")));
    Map<String, JsonNode> figures = new LinkedHashMap<>();
    while (found.find()) {
      figures.put(
          found.group(1).replace("&#61;", "="),
          new ObjectMapper().readTree(found.group(2).replace("&quot;", "\"")));
    }
    return figures;
  }

  private static void assertFollowsTheFish(JsonNode panels) {
    JsonNode median = panels.at("/0/layers/1");
    assertThat(median.path("name").asText()).isEqualTo("Median");
    for (int i = 6; i <= 54; i += 6) {
      assertThat(median.path("y").get(i).asDouble())
          .isCloseTo(length(median.path("x").get(i).asDouble()), within(3.0));
    }
  }

  @Test
  void aGridOverCurvesAveragesLinfAndDrawsEachCurveByItsOwnFormula() throws IOException {
    writeAges();
    here.write("g.yaml", AGED + "grid: {options.curve: [von-bertalanffy, gompertz, logistic]}");
    Workspace.Result result = here.run("grid ./g.yaml --out ./run" + BRIEF);

    assertThat(
            texts(here.table("run/summary.csv"), "variable").stream()
                .map(Variables::base)
                .distinct())
        .containsExactly(
            "mu_Linf", "Linf", "sigma_age", "L0", "length_at_age", "growth_rate", "deviance");
    assertThat(header(here.table("run/draws.csv"))).doesNotContain("mu_K", "t0[all]");
    assertThat(result.err())
        .contains("mu_K, K, mu_t0, t0 are not averaged", "the Gompertz curve's in cell 2");
    assertThat(result.out()).doesNotContain("mean of mu_K");
    assertThat(numbers(here.table("run/grid.csv"), "mean_mu_K")[1]).isCloseTo(0.4, within(0.03));
    here.run("export ./run --cell 2 --out ./second").exits(0);
    assertThat(Arrays.stream(numbers(here.table("second/draws.csv"), "mu_t0")).average().orElse(0))
        .isCloseTo(1, within(0.15));

    Files.delete(here.path("run/report.html"));
    here.run("report ./run");
    Map<String, JsonNode> figures = figures("run");
    assertThat(figures).doesNotContainKey("Growth curves");
    for (String curve : List.of("von-bertalanffy", "gompertz", "logistic")) {
      assertThat(figures)
          .hasEntrySatisfying(
              "Growth curves (options.curve = " + curve + ")",
              UnlikeVariablesTest::assertFollowsTheFish);
    }
    assertThat(here.path("run/report.html")).content().contains("Estimates that have no average");
  }

  @Test
  void soDoesAComparisonOfFits() throws IOException {
    writeAges();
    for (String curve : List.of("von-bertalanffy", "logistic")) {
      here.write("g.yaml", AGED + "options: {curve: " + curve + "}");
      here.run("fit ./g.yaml --no-report --out ./" + curve + BRIEF);
    }
    assertThat(here.run("compare ./von-bertalanffy ./logistic --out ./both").err())
        .contains("not averaged", "the logistic curve's in run 2");
    assertThat(texts(here.table("both/summary.csv"), "variable"))
        .contains("mu_Linf")
        .doesNotContain("mu_K");
    assertThat(figures("both").entrySet())
        .filteredOn(figure -> figure.getKey().startsWith("Growth curves (run"))
        .hasSize(2)
        .allSatisfy(figure -> assertFollowsTheFish(figure.getValue()));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {}                   | options.parameters: [default, jabba]   | r
      {}                   | options.curve: [schaefer, fox]         | r
      {bmsy_k: 0.45}       | options.form: [default, jabba]         | r tau2
      {}                   | options.normalize_indices: [false, true] | q
      {}                   | options.index_df: [3, 30]              | tau2
      {curve: schaefer}    | options.parameters: [default, jabba]   | ''
      {parameters: jabba}  | options.bmsy_k: [0.4, 0.5]             | ''
      """)
  void productionOptionsThatChangeAMeaning(String options, String axis, String unlike)
      throws IOException {
    here.write(
        "g.yaml",
        Workspace.STOCK + Workspace.PRIORS + "options: " + options + "\ngrid: {" + axis + "}");
    Workspace.Result result = here.run("grid ./g.yaml --out ./run" + BRIEF);

    List<String> averaged = texts(here.table("run/summary.csv"), "variable");
    assertThat(averaged).contains("K", "MSY", "Hmsy", "B_Bmsy[2008]");
    Map.of("r", "r", "q", "q[A]", "tau2", "tau2[A]")
        .forEach(
            (name, variable) -> {
              boolean differs = List.of(unlike.split(" ", -1)).contains(name);
              assertThat(averaged.contains(variable)).as(name).isEqualTo(!differs);
              assertThat(result.err().contains(" " + name + " is not averaged")).isEqualTo(differs);
            });
    assertThat(here.path("run/grid.csv")).content().contains(",mean_r,sd_r,");
    assertThat(here.json("run/run.json").at("/runs_tests/0/runs").asInt()).isPositive();
    assertThat(figures("run")).containsKeys("Kobe plot", "Production curve");
  }

  /** A grid's own config lacks a default that only some cells used, as 0.1.0's prior on m. */
  @Test
  void aStoredCellKeepsTheDefaultsThatItWasFittedWith() throws IOException {
    here.write(
        "g.yaml",
        Workspace.STOCK
            + "priors: {m: {dist: lognormal, median: 2, log_sd: 0.3}}\n"
            + "options: {form: jabba}\ngrid: {options.catch_error: [0, 0.1]}");
    here.run("grid ./g.yaml --no-report --out ./run" + BRIEF);
    here.run("export ./run --cell 1 --out ./before").exits(0);
    ObjectNode record = (ObjectNode) here.json("run/run.json");
    record.put("version", "0.1.0").withObject("/config/priors").remove("m");
    Files.writeString(here.path("run/run.json"), record.toString());

    here.run("export ./run --cell 1 --out ./after").exits(0);
    assertThat(here.path("after/draws.csv")).hasSameTextualContentAs(here.path("before/draws.csv"));
    here.run("report ./run");
    assertThat(here.path("run/report.html")).content().doesNotContain("fixed at 1.188");
  }

  /** Without noise or catch, next year's biomass follows from each draw's own curve. */
  @Test
  void aProjectionUsesEachCellsOwnRate() throws IOException {
    here.write(
        "g.yaml",
        Workspace.STOCK
            + Workspace.PRIORS
            + "options: {bmsy_k: 0.4}\ngrid: {options.parameters: [default, jabba]}\n"
            + "prior_weights: {options.parameters: [0, 1]}");
    here.run("grid ./g.yaml --no-report --out ./run" + BRIEF);
    here.run("project ./run --no-noise --no-report --catch 0 --years 1 --out ./ahead");
    here.run("export ./run --cell 2 --out ./own");

    var own = here.table("own/draws.csv");
    double[] next = new double[own.size()];
    Arrays.setAll(
        next,
        i -> {
          double P = numbers(own, "P[2008]")[i];
          double m = numbers(own, "m")[i];
          double surplus = numbers(own, "r")[i] / (m - 1) * P * (1 - Math.pow(P, m - 1));
          return numbers(own, "K")[i] * (P + surplus) - 6;
        });
    Arrays.sort(next);
    var ahead = here.table("ahead/projection.csv");
    int row =
        IntStream.range(0, ahead.size())
            .filter(i -> texts(ahead, "variable").get(i).equals("B"))
            .filter(i -> numbers(ahead, "year")[i] == 2009)
            .findFirst()
            .orElseThrow();
    assertThat(numbers(ahead, "q50")[row]).isCloseTo((next[49] + next[50]) / 2, within(1e-6));
  }

  /** The age model's headline says which ages its F is the mean of. */
  @Tag("long")
  @Test
  void headlinesThatAreWordedDifferentlyAreNotAveraged() throws IOException {
    here.run("init age ./in");
    here.write(
        "in/g.yaml",
        Files.readString(here.path("in/fit.yaml"))
            + "\ngrid: {options.fbar_ages: [[2, 3], [3, 4]]}");
    assertThat(here.run("grid ./in/g.yaml --no-report --out ./run" + BRIEF).err())
        .contains("not averaged", "2 to 3", "3 to 4");
    assertThat(texts(here.table("run/summary.csv"), "variable"))
        .anyMatch(name -> name.startsWith("SSB["))
        .noneMatch(name -> name.startsWith("Fbar["));
  }
}
