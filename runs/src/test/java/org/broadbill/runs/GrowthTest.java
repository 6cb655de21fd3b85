package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Agreement.figure;

import java.io.IOException;
import java.nio.file.Files;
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
      options: {curve: richards}              | options.curve        | von-bertalanffy
      options: {simulation: {years: 2}}       | options.simulation   | broadbill simulate
      """)
  void settingsThatCannotApplyAreRefused(String setting, String key, String cure)
      throws IOException {
    here.write("m.csv", "fleet,stratum,mode,mean,sd\nA,x,1,40,3\nA,x,2,60,4\n");
    here.write("g.yaml", "model: growth\ndata: {modes: m.csv}\n" + setting);
    here.refuses("fit ./g.yaml --out ./run", "line 3", key, cure);
  }

  @Tag(Shared.TAG)
  @ParameterizedTest
  @CsvSource({"default, ''", "paper, 'options: {hierarchy: paper, max_length: 137}'"})
  void trueModesGiveTheReferenceAndTheTruth(String form, String options) throws IOException {
    assertConverged(fit("{modes: " + shared("simulated/modes_true.csv") + "}", options));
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
