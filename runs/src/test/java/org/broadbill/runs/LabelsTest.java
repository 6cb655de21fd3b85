package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.formats.DrawsCsv;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A label stays as it was typed: in a config, in a run's files and in its exports. */
class LabelsTest extends InWorkspace {
  private static final Path FAULTS = Path.of("src/test/resources/faults");
  private static final String AWKWARD = ",;\t\n \"'#[]=+-@.:\\/%$&<>{}|*_1é漢\u2028";

  @ParameterizedTest
  @CsvSource({"f, 1.10", "u, 1_2"})
  void aNameThatLooksLikeANumberChoosesItsOwnColumn(String file, String name) {
    Config config =
        Config.read(FAULTS.resolve("yaml-numeric-name/" + file + ".yaml"), SamplerBlock.NONE);
    assertThat(config.cells().get(0).model().variables()).contains("q[" + name + "]");
    assertThat(config.resolved().at("/priors/K/median").isNumber()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.10", "1e5", "0x1F", "007", "+1", "True", "0.50"})
  void soItDoesInEveryPlace(String name) throws IOException {
    Xlsx.write(
        here.path("i.xlsx"), "", "A", Xlsx.rows("x"), name, Xlsx.rows("year;A|2001;2|2002;3"));
    here.write("i.csv", "year,B," + name + "|2001,1,2|2002,2,3");
    here.write(
        "a.yaml",
        ("model: production|data: {catch: catch.csv, index: i.csv, <<: {series: &s NAME}}|"
                + "priors: {q: {NAME: 0.10}}|grid: {priors.q.NAME: [0.10, 2e-1]}")
            .replace("NAME", name));
    Config config = Config.read(here.path("a.yaml"), SamplerBlock.NONE);
    assertThat(config.resolved().at("/data/series/0").textValue()).isEqualTo(name);
    assertThat(config.cells().get(1).config().at("/priors/q").path(name).doubleValue())
        .isEqualTo(0.2);

    here.write(
        "b.yaml",
        "model: production|data: {catch: catch.csv, index: {file: i.xlsx, sheet: " + name + "}}");
    here.run("check ./b.yaml").exits(0);
  }

  @Test
  void andInAFilterAndTheRecordOfAGrid() throws IOException {
    here.run("init age ./cod").exits(0);
    Path surveys = here.path("cod/surveys.csv");
    Files.writeString(surveys, Files.readString(surveys).replace("spring", "1.10"));
    here.write(
        "cod/a.yaml",
        Files.readString(here.path("cod/fit.yaml")) + "|grid: {data.where.survey: [1.10]}");
    JsonNode resolved = Config.read(here.path("cod/a.yaml"), SamplerBlock.NONE).resolved();
    assertThat(resolved.at("/data/where/survey").textValue()).isEqualTo("1.10");
    assertThat(resolved.at("/grid/data.where.survey/0").textValue()).isEqualTo("1.10");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anyLabelComesBackFromEveryExport(int seed) throws IOException {
    Random random = new Random(seed);
    List<String> names =
        IntStream.range(0, 150)
            .mapToObj(
                v -> v % 5 > 0 ? "q" + v % 40 + "[" + noise(random) + "]" : "-" + label(random))
            .distinct()
            .toList();
    double[][][] values = new double[names.size()][1][];
    for (double[][] variable : values) {
      variable[0] = random.doubles(8).toArray();
    }
    DrawsCsv.write(here.path("d.csv"), new Draws(names, values));
    here.run("diagnose ./d.csv --thin 1 --no-report --out ./run").exits(3);
    assertExportsComeBack(new Draws(names, values), names);
  }

  @ParameterizedTest
  @CsvSource({"newline-label, Japan|longline", "semicolon-label, Japan; early"})
  @Tag("long")
  void everyCommandReadsARunWithAnAwkwardLabel(String fault, String label) throws IOException {
    assertEveryCommandWorks(
        FAULTS.resolve(fault + "/config.yaml").toString(), List.of(label.replace('|', '\n')));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  @Tag("long")
  void orWithRandomOnes(int seed) throws IOException {
    Random random = new Random(seed);
    List<String> labels = List.of(label(random), "=" + label(random), "#" + label(random));
    StringBuilder table = new StringBuilder("year,series,value\n");
    for (String label : labels) {
      for (int year = 2001; year <= 2008; year++) {
        table.append(
            "%s,\"%s\",%s\n"
                .formatted(year, label.replace("\"", "\"\""), 1 + random.nextDouble() / 3));
      }
    }
    Files.writeString(here.path("cpue.csv"), table);
    assertEveryCommandWorks("./fit.yaml", labels);
  }

  private void assertEveryCommandWorks(String config, List<String> labels) throws IOException {
    List<String> names = labels.stream().map(label -> "q[" + label + "]").toList();
    here.run("fit " + config + " --out ./run" + BRIEF).exits(3);
    here.run("fit " + config + " --out ./other" + BRIEF.replace("seed 1", "seed 2")).exits(3);
    assertExportsComeBack(DrawsCsv.read(here.path("run/draws.csv")), names);
    for (String command :
        List.of(
            "report ./run",
            "diagnose ./run --out ./a",
            "project ./run --harvest 1msy --years 2 --out ./b",
            "compare ./run ./other --out ./c",
            "report ./c",
            "retro " + config + " --peels 1 --leave-out --out ./d" + BRIEF,
            "report ./d",
            "simulate ./run --replicates 1 --no-fit --out ./f",
            "simulate " + config + " --seed 1 --out ./e")) {
      Workspace.Result result = here.run(command);
      assertThat(result.code()).as("%s: %s", command, result.err()).isIn(0, 3);
    }
    here.write(
        "again.yaml", "model: production|data: {catch: e/catch.csv, index: e/index.csv}|" + PRIORS);
    assertThat(
            Config.read(here.path("again.yaml"), SamplerBlock.NONE)
                .cells()
                .get(0)
                .model()
                .variables())
        .containsAll(names);
  }

  private void assertExportsComeBack(Draws draws, List<String> names) throws IOException {
    for (String format : List.of("csv", "stan", "coda")) {
      here.run("export ./run --format %s --out ./%s".formatted(format, format)).exits(0);
      here.run("diagnose ./%s --thin 1 --no-report --force --out ./back".formatted(format))
          .exits(3);
      Draws back = DrawsCsv.read(here.path("back/draws.csv"));
      assertThat(back.names()).as(format).containsAll(names);
      names.forEach(name -> assertThat(back.of(name)).isDeepEqualTo(draws.of(name)));
    }
  }

  /** Tables drop the spaces around a cell, so it has none. */
  private static String label(Random random) {
    return "a" + noise(random) + "z";
  }

  private static String noise(Random random) {
    return random
        .ints(1 + random.nextInt(8), 0, AWKWARD.length())
        .mapToObj(at -> AWKWARD.substring(at, at + 1))
        .collect(Collectors.joining());
  }
}
