package org.broadbill.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.broadbill.runs.Workspace.texts;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.broadbill.core.Draws;
import org.broadbill.runs.internal.formats.DrawsCsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Exports of a NUTS fit, a Metropolis fit, a grid, and draws with awkward labels. */
class ExportTest {
  private static final List<String> RUNS = List.of("fit-run", "walk-run", "grid-run", "odd-run");
  private static final List<String> FORMATS = List.of("csv", "stan", "coda");
  private static final List<String> AWKWARD =
      List.of(
          "K",
          "K[IRN]",
          "q[JPN LL]",
          "q[JPN_LL]",
          "q[C\u00f4te d'Ivoire #2]",
          "in",
          "log.sd",
          "N[1990,3]",
          "N[1990,4]",
          "N[1990,5]",
          "N[1991,3]",
          "N[1991,4]",
          "N[1991,5]",
          "length[F1-2001-1,1]",
          "length[F1-2001-1,2]",
          "length[F2-2001-1,1]",
          "partial");

  private static Workspace here;

  @BeforeAll
  static void export(@TempDir Path folder) throws IOException {
    here = new Workspace(folder);
    here.write("fit.yaml", Workspace.STOCK + Workspace.PRIORS);
    here.write(
        "grid.yaml", Workspace.STOCK + Workspace.PRIORS + "grid: {priors.r.mean: [0.4, 0.6]}");
    here.run("fit ./fit.yaml --thin 2 --out ./fit-run" + Workspace.BRIEF).exits(3);
    here.run("fit ./fit.yaml --sampler metropolis --thin 20 --out ./walk-run" + Workspace.BRIEF)
        .exits(3);
    here.run("grid ./grid.yaml --method cells --out ./grid-run" + Workspace.BRIEF).exits(3);

    Random random = new Random(1);
    double[][][] values = new double[AWKWARD.size()][][];
    for (int v = 0; v < values.length; v++) {
      values[v] = new double[][] {random.doubles(40).toArray(), random.doubles(40).toArray()};
    }
    values[values.length - 1][0][5] = Double.NaN;
    DrawsCsv.write(here.path("odd.csv"), new Draws(AWKWARD, values));
    here.run("diagnose ./odd.csv --thin 1 --out ./odd-run").exits(3);

    for (String run : RUNS) {
      here.run("diagnose ./%s --out ./%s-diagnosis".formatted(run, run)).exits(3);
      for (String format : FORMATS) {
        here.run("export ./%s --format %s --out ./%s-%s".formatted(run, format, run, format))
            .exits(0);
      }
    }
  }

  @ParameterizedTest
  @FieldSource("RUNS")
  void everyExportDiagnosesAsItsRunDoes(String run) throws IOException {
    for (String format : FORMATS) {
      here.run("diagnose ./%s-%s --force --out ./back".formatted(run, format)).exits(3);
      assertThat(Files.readAllLines(here.path("back/summary.csv")))
          .containsExactlyInAnyOrderElementsOf(
              Files.readAllLines(here.path(run + "-diagnosis/summary.csv")));
    }
  }

  @Test
  void stanNamesCountFromOneWithTheFirstIndexFastest() throws IOException {
    assertThat(String.join(" ", texts(here.table("odd-run-stan/names.map"), "exported")))
        .isEqualTo(
            "K K_2.1 q.1 q.2 q.3 vin log_sd N.1.1 N.2.1 N.1.2 N.2.2 N.1.3 N.2.3"
                + " length.1 length.2 length.3 partial");
  }

  /** K is sampled as its logarithm, and comes first. */
  @Test
  void theInverseMetricIsTheSpreadOfTheSampledCoordinates() throws IOException {
    double[] logK =
        Arrays.stream(Workspace.numbers(here.table("fit-run/draws.csv"), "K"), 50, 100)
            .map(Math::log)
            .toArray();
    List<String> lines = Files.readAllLines(here.path("fit-run-stan/production_2.csv"));
    String row = lines.get(lines.indexOf("# Elements of inverse mass matrix:") + 1);
    assertThat(Double.parseDouble(row.substring(2, row.indexOf(','))))
        .isCloseTo(StatUtils.variance(logK), withinPercentage(1e-8));
  }

  /** Set CMDSTANR to the Rscript of an R that has the package, if the usual one lacks it. */
  @Test
  @Tag("long")
  void cmdstanrLoadsEveryExport() throws Exception {
    String r = System.getenv().getOrDefault("CMDSTANR", "Rscript");
    assumeTrue(System.getenv("CMDSTANR") != null || has("'cmdstanr'"), "needs R with cmdstanr");
    here.run("fit ./fit.yaml --metric diagonal --out ./diagonal-run" + Workspace.BRIEF).exits(3);
    here.run("export ./diagonal-run --format stan --out ./diagonal-run-stan").exits(0);
    here.run("export ./grid-run --cell 2 --variables K --format stan --out ./cell-stan").exits(0);
    int code = rscript(r, Files.readString(Path.of("src/test/resources/read-cmdstanr.R")));
    assertThat(code).as(Files.readString(here.path("r.log"))).isZero();
  }

  @Test
  void variablesAreArraysOrElements() throws IOException {
    here.run("export ./odd-run --variables length,N[1991,4] --out ./few").exits(0);
    assertThat(Workspace.header(here.table("few/draws.csv")))
        .hasSize(7)
        .endsWith("length[F2-2001-1,1]", "N[1991,4]");
    here.refuses("export ./odd-run --variables lenght --out ./no", "Did you mean 'length'?");
    here.refuses("export ./fit-run --variables B[2O03] --out ./no", "Did you mean 'B[2003]'?");
  }

  @Test
  void aCellIsTheOneInTheGridTable() throws IOException {
    here.run("diagnose ./grid-run --cell 2 --out ./cell").exits(3);
    here.run("export ./grid-run --cell 2 --format coda --out ./cell-coda").exits(0);
    here.run("diagnose ./cell-coda --out ./cell-back").exits(3);
    assertThat(here.path("cell-back/summary.csv"))
        .hasSameBinaryContentAs(here.path("cell/summary.csv"));
    int row = texts(here.table("cell/summary.csv"), "variable").indexOf("MSY");
    assertThat(here.table("cell/summary.csv").column("mean").number(row))
        .isCloseTo(
            here.table("grid-run/grid.csv").column("mean_MSY").number(1), withinPercentage(1e-8));
    here.refuses("export ./grid-run --cell 3 --out ./no", "from 1 to 2");
    here.refuses("export ./fit-run --cell 1 --out ./no", "not a grid");
  }

  @Test
  void aRunIsNeverReplacedByWhatIsMadeFromIt() throws IOException {
    here.refuses("export ./fit-run --force --out ./fit-run", "would replace");
    here.refuses("diagnose ./fit-run --force --out ./fit-run", "would replace");
  }

  @Test
  void divergencesHiddenByThinningAreCounted() throws IOException {
    here.run("fit ./fit.yaml --thin 2 --out ./hidden" + Workspace.BRIEF).exits(3);
    var record = here.json("hidden/run.json");
    ((ObjectNode) record.get("sampler")).put("divergent", 77);
    Files.writeString(here.path("hidden/run.json"), record.toString());
    assertThat(here.run("diagnose ./hidden --out ./seen").exits(3).out())
        .contains("Of 200 iterations, kept or not, 77 diverged", "thinned by 2");
  }

  @Test
  @Tag("long")
  void realReadersGetOurFiguresBackAndTheManualRuns() throws Exception {
    if (!"true".equals(System.getenv("CI"))) {
      assumeTrue(has("'posterior', 'coda', 'rstan'"), "needs R with posterior, coda and rstan");
    }
    StringBuilder script = new StringBuilder();
    try (var checks = ExportTest.class.getResourceAsStream("/read-exports.R")) {
      script.append(new String(checks.readAllBytes(), UTF_8));
    }
    for (String page : List.of("r.md", "output.md")) {
      List<String> snippets =
          Pattern.compile("(?s)```r\\R(.*?)```")
              .matcher(Files.readString(Path.of("../docs", page)))
              .results()
              .map(match -> match.group(1))
              .toList();
      assertThat(snippets).isNotEmpty();
      snippets.forEach(script::append);
    }
    int code = rscript("Rscript", script.toString());
    assertThat(code).as(Files.readString(here.path("r.log"))).isZero();
  }

  private static boolean has(String packages) throws InterruptedException {
    try {
      return rscript("Rscript", "find.package(c(" + packages + "))") == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }

  private static int rscript(String program, String script)
      throws IOException, InterruptedException {
    ProcessBuilder r =
        new ProcessBuilder(program, Files.writeString(here.path("script.R"), script).toString())
            .directory(here.path("").toFile())
            .redirectErrorStream(true)
            .redirectOutput(here.path("r.log").toFile());
    r.environment().put("LC_ALL", "C.UTF-8");
    return r.start().waitFor();
  }
}
