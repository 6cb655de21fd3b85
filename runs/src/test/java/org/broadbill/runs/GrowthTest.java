package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Agreement.figure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The growth model through the command line. */
class GrowthTest extends InWorkspace {
  private static final String QUICK = " --seed 1 --quiet";

  private Workspace.Result fit(String data, String more) throws IOException {
    here.write("g.yaml", "model: growth\ndata: " + data + "\n" + more);
    return here.run("fit ./g.yaml --out ./run" + QUICK);
  }

  private static String shared(String file) {
    return "'" + Shared.path("data/growth/" + file) + "'";
  }

  private void assertConverged(Workspace.Result result) {
    assertThat(result.code()).as(result.err()).isZero();
  }

  @Test
  void theExampleIsWhatItsSimulationMakes() throws IOException {
    here.run("init growth ./demo");
    assertConverged(here.run("simulate ./demo/simulate.yaml --out ./made"));
    assertThat(here.path("made/lengths.csv")).hasSameBinaryContentAs(here.path("demo/lengths.csv"));
    assertThat(here.path("made/truth.csv")).hasSameBinaryContentAs(here.path("demo/truth.csv"));
  }

  @Test
  void aStatementIsShownInTheUsersWordAndStoredInTheReleasedOne() throws IOException {
    here.run("init growth ./demo");
    here.write("g.yaml", "{model: growth, data: {ages: demo/ages.csv, columns: {group: sex}}}");
    Workspace.Result result = here.run("fit ./g.yaml --warmup 100 --draws 20 --out ./run" + QUICK);
    assertThat(result.out()).contains("Linf of some sex").doesNotContain("fleet");
    assertThat(Files.readString(here.path("run/run.json")))
        .contains("\"Linf of some fleet is over 1.5 times the largest length fitted\"");
  }

  @Test
  void aCautionAtTheModeIsInTheUsersWord() throws IOException {
    StringBuilder fish = new StringBuilder("sex,age,length");
    for (int i = 0; i < 80; i++) {
      int age = 1 + i / 10;
      fish.append("|%s,%s,%s".formatted(i % 2 == 0 ? "F" : "M", age, 10 * age + Math.sin(i)));
    }
    here.write("fish.csv", fish.toString());
    here.write("g.yaml", "{model: growth, data: {ages: fish.csv, columns: {group: sex}}}");
    Workspace.Result result = here.run("optimize ./g.yaml --seed 1 --out ./run");
    assertThat(result.out() + result.err()).contains("Linf of some sex").doesNotContain("fleet");
  }

  @Test
  @Tag("long")
  void aGridWhoseCellsShareNoHeadlineHasAReport() throws IOException {
    here.run("init growth ./demo");
    here.run("grid ./demo/curves.yaml --warmup 100 --draws 20 --out ./run" + QUICK);
    assertThat(here.run("report ./run").code()).isZero();
    assertThat(Files.readString(here.path("run/report.html")))
        .contains("Estimates that have no average")
        .doesNotContain("Main estimates", "moves no headline");
  }

  @Test
  @Tag("long")
  void lengthsAndTheirModesGiveTheSameFit() throws IOException {
    here.run("init growth ./demo");
    assertConverged(here.run("modes ./demo/fit.yaml --out ./modes"));
    assertThat(Workspace.header(here.table("modes/modes.csv")))
        .containsExactly("fleet", "stratum", "mode", "mean", "sd", "n");
    assertThat(here.table("modes/strata.csv").size()).isEqualTo(5 * 4 * 5);

    String brief = " --warmup 100 --draws 20" + QUICK;
    Workspace.Result direct = here.run("fit ./demo/fit.yaml --out ./direct" + brief);
    assertThat(direct.out()).contains("t0 is not estimated", "A grid over options.screen.K");
    here.write("g.yaml", "model: growth\ndata: {modes: modes/modes.csv}");
    here.run("fit ./g.yaml --out ./run" + brief);
    assertThat(here.path("run/draws.csv")).hasSameBinaryContentAs(here.path("direct/draws.csv"));
    assertThat(here.path("direct/modes.csv")).hasSameBinaryContentAs(here.path("modes/modes.csv"));
  }

  @Test
  @Tag("long")
  void aGridOverTheScreenSaysWhetherItMatters() throws IOException {
    here.run("init growth ./demo");
    here.write(
        "demo/two.yaml",
        Files.readString(here.path("demo/fit.yaml"))
            + "\ngrid: {options.screen.Linf: [80, 130], options.screen.least_fish: [50, 51]}");
    Workspace.Result result = here.run("grid ./demo/two.yaml --out ./run --min-ess 100" + QUICK);
    assertConverged(result);
    assertThat(result.out())
        .contains("options.screen.Linf matters", "options.screen.least_fish moves no headline");
    assertThat(Workspace.texts(here.table("run/grid.csv"), "weight_bic")).containsOnly("");
  }

  @Test
  @Tag("long")
  void aSelfTestScoresEachReplicate() throws IOException {
    here.run("init growth ./demo");
    assertConverged(
        here.run("simulate ./demo/simulate.yaml --replicates 2 --min-ess 100 --quiet --out ./run"));
    Table each = here.table("run/replicates.csv");
    double[] medians =
        IntStream.range(0, each.size())
            .filter(row -> each.column("variable").text(row).equals("mu_K"))
            .mapToDouble(each.column("q50")::number)
            .toArray();
    assertThat(medians).hasSize(2).doesNotHaveDuplicates();
    assertThat(figure(here.table("run/selftest.csv"), "mu_K", "relative_error"))
        .isCloseTo((medians[0] + medians[1]) / 2 / 0.5 - 1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      priors: {sigma_K: 1}                    | priors.sigma_K       | mu_K, mu_Linf, sd_logK
      priors: {mu_Linf: {dist: log-uniform}}  | priors.mu_Linf       | lower and an upper
      options: {max_length: 150}              | options.max_length   | hierarchy: paper
      options: {curve: gompertz}              | options.curve        | data.ages alone
      options: {curve: richard}               | options.curve        | richards
      options: {simulation: {years: 2}}       | options.simulation   | broadbill simulate
      """)
  void settingsThatCannotApplyAreRefused(String setting, String key, String cure)
      throws IOException {
    here.write(
        "m.csv", "fleet,stratum,mode,mean,sd\nA,x,1,40,3\nA,x,2,60,4\nB,x,1,40,3\nB,x,2,60,4\n");
    here.write("g.yaml", "model: growth\ndata: {modes: m.csv}\n" + setting);
    here.refuses("fit ./g.yaml --out ./run", "line 3", key, cure);
  }

  @Tag(Shared.TAG)
  @ParameterizedTest
  @CsvSource({"default, ''", "paper, 'options: {hierarchy: paper, max_length: 137}'"})
  @Tag("long")
  void trueModesGiveTheReferenceAndTheTruth(String form, String options) throws IOException {
    // The error of a 2.5% point is itself known only from many draws.
    assertConverged(
        fit(
            "{modes: " + shared("simulated/modes_true.csv") + "}",
            options + "\nsampler: {min_ess: 4000}"));
    assertThat(
            Agreement.ofFit(
                here.path("run"), Shared.path("reference/growth/sim_true_" + form + ".json")))
        .hasSizeGreaterThan(40)
        .allMatch(difference -> Math.abs(difference.z()) < 4);
    Table summary = here.table("run/summary.csv");
    Map.of("mu_K", 0.5, "mu_Linf", 100.0)
        .forEach(
            (name, truth) ->
                assertThat(truth)
                    .isBetween(figure(summary, name, "q2.5"), figure(summary, name, "q97.5")));
  }

  /**
   * The intervals are Ogle's bootstrap ones, from the supplement to Introductory Fisheries Analyses
   * with R.
   */
  @Tag(Shared.TAG)
  @Test
  void blackDrumMalesLieInThePublishedIntervals() throws IOException {
    assertConverged(
        fit(
            "{ages: "
                + shared("black_drum/age_length.csv")
                + ", columns: {age: otoage, length: tl}, where: {sex: male, otoage: {below: 50}}}",
            ""));
    Table summary = here.table("run/summary.csv");
    assertThat(figure(summary, "mu_Linf", "q50")).isBetween(1180.8, 1215.3);
    assertThat(figure(summary, "mu_K", "q50")).isBetween(0.1246, 0.1614);
    assertThat(figure(summary, "mu_t0", "q50")).isBetween(-2.486, -0.825);
  }

  /** Fish of K 0.3 and t0 -1. Those of the first group have Linf 100, and of the second 80. */
  private void writeAges(String... groups) throws IOException {
    StringBuilder table = new StringBuilder("group,age,length");
    for (int i = 0; i < 90 * groups.length; i++) {
      int age = 1 + i % 9;
      double mean = (100 - 20 * (i / 90)) * (1 - Math.exp(-0.3 * (age + 1)));
      table.append("|" + groups[i / 90] + "," + age + "," + (mean + 2 * Math.sin(i)));
    }
    here.write("ages.csv", table.toString());
  }

  @Test
  void aColumnWithOneLabelIsNoHierarchy() throws IOException {
    for (String label : List.of("all", "F")) {
      writeAges(label);
      here.write("g.yaml", "model: growth\ndata: {ages: ages.csv}");
      here.run("fit ./g.yaml --no-report --out ./" + label + Workspace.BRIEF);
    }
    assertThat(Workspace.header(here.table("F/draws.csv"))).doesNotContain("sd_logK", "sd_t0");
    assertThat(Workspace.numbers(here.table("F/draws.csv"), "Linf[F]"))
        .containsExactly(Workspace.numbers(here.table("all/draws.csv"), "mu_Linf"));

    // The stored config of a run that had one asks for it in this way.
    here.write("g.yaml", "model: growth\ndata: {ages: ages.csv}\npriors: {sd_logK: 0.2}");
    assertThat(here.run("check ./g.yaml").exits(0).out()).contains("sd_logLinf");
  }

  @Test
  void twoGroupsLeadWithTheirOwnCurves() throws IOException {
    writeAges("F", "M");
    here.write("g.yaml", "model: growth\ndata: {ages: ages.csv}");
    String out = here.run("optimize ./g.yaml --seed 1 --out ./run").exits(0).out();
    String[] order = {"K[F]", "Linf[F]", "t0[F]", "K[M]", "Linf[M]", "t0[M]", "mu_K", "mu_Linf"};
    assertThat(out).containsSubsequence(order);
    assertThat(here.path("run/report.html"))
        .content()
        .containsSubsequence("Main estimates", "Linf[M] (data units): ", "mu_K (per year): ");
    Table estimates = here.table("run/estimates.csv");
    assertThat(figure(estimates, "Linf[M]", "estimate"))
        .isCloseTo(80, within(3 * figure(estimates, "Linf[M]", "se")));
  }

  /**
   * Least squares gives the females a Linf of 2640 (SE 77). With a hierarchy, mu_Linf has an SD of
   * 320.
   */
  @Tag(Shared.TAG)
  @Test
  void blacktipFemalesAreNotWidenedByAHierarchy() throws IOException {
    assertConverged(
        fit(
            "{ages: " + shared("blacktip/ages.csv") + ", columns: {group: sex}, where: {sex: F}}",
            ""));
    Table summary = here.table("run/summary.csv");
    assertThat(figure(summary, "mu_Linf", "mean")).isCloseTo(2646, within(10.0));
    assertThat(figure(summary, "mu_Linf", "sd")).isCloseTo(79, within(8.0));
  }

  /** Release 0.1.0 kept lumps, and had no key for that. */
  @Tag(Shared.TAG)
  @Test
  void theScreenDropsLumpsButNotFromARunThatKeptThem() throws IOException {
    String config =
        "model: growth\ndata: {lengths: %s, columns: {stratum: date}}\noptions: {screen: {K: 0.2, Linf: 123%s}}";
    here.write("g.yaml", config.formatted(shared("synLFQ7/lengths.csv"), ""));
    here.run("modes ./g.yaml --out ./new").exits(0);
    double[] means = Workspace.numbers(here.table("new/modes.csv"), "mean");
    assertThat(means).hasSize(4);
    for (int t = 0; t < means.length; t += 2) {
      double trueStep = (123 - means[t]) * (1 - Math.exp(-0.2));
      assertThat(means[t + 1] - means[t]).isCloseTo(trueStep, within(0.2 * trueStep));
    }

    here.write("g.yaml", config.formatted(shared("synLFQ7/lengths.csv"), ", lumps: keep"));
    assertThat(here.run("fit ./g.yaml --no-report --out ./old" + Workspace.BRIEF).err())
        .contains("In 8 of the 8 strata", "options.screen.lumps: drop");
    ObjectNode record = (ObjectNode) here.json("old/run.json");
    record.put("version", "0.1.0").withObject("/config/options/screen").remove("lumps");
    Files.writeString(here.path("old/run.json"), record.toString());
    here.run("report ./old");
    assertThat(here.path("old/report.html")).content().contains("The screen keeps 8 of 8");
  }

  /** Least squares gives 671 (SE 46) and 0.271 (SE 0.045). */
  @Tag(Shared.TAG)
  @Test
  void troutTagsAgreeWithLeastSquares() throws IOException {
    Workspace.Result result =
        fit(
            "{tags: "
                + shared("tagging/kenai_trout.csv")
                + ", columns: {release: L1, recapture: L2, years: dt}}",
            "");
    assertConverged(result);
    assertThat(result.out()).doesNotContain("rests");
    assertThat(figure(here.table("run/summary.csv"), "mu_Linf", "q50"))
        .isCloseTo(671, within(46.0));
    assertThat(figure(here.table("run/summary.csv"), "mu_K", "q50"))
        .isCloseTo(0.271, within(0.045));
  }

  @Tag(Shared.TAG)
  @Test
  void bonitoTagsSayThatLinfRestsOnItsPrior() throws IOException {
    Workspace.Result result =
        fit(
            "{tags: "
                + shared("tagging/bonito.csv")
                + ", columns: {release: L1, recapture: L2, release_time: T1, recapture_time: T2}}",
            "");
    assertConverged(result);
    assertThat(result.out()).contains("Linf rests on its prior");
  }
}
