package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Agreement.figure;

import java.io.IOException;
import java.util.Map;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Growth in one step, through the command line. */
class IntegratedGrowthTest extends InWorkspace {
  private static final String BRIEF = " --seed 1 --quiet --warmup 150 --draws 150 --out ./run";
  private static final String NO_INFORMATION = "little or nothing about growth";
  private static final String TOO_MANY = "more ages than options.cohorts.most. ";
  private static final String FIT = "fit --quiet --min-ess 200";
  private static final String MADE =
      "{lengths: made/lengths.csv, columns: {stratum: [year, month]}}";

  @Test
  void recoversASimulatedCurveThatIsFarFromItsPrior() throws IOException {
    here.write(
        "s.yaml",
        "model: growth\noptions: {simulation: {fleets: {A: {K: 0.8, Linf: 60}}, first_ages: [0, 1, 2], t0: -0.5, years: 8, error: 0.02}}");
    here.run("simulate ./s.yaml --seed 1 --out ./made");
    here.write(
        "g.yaml",
        "model: growth\ndata: {lengths: made/lengths.csv, columns: {stratum: [year, month]}}\noptions: {method: integrated}");
    Workspace.Result result = here.run("fit ./g.yaml" + BRIEF);

    Table summary = here.table("run/summary.csv");
    Map.of("K[A]", 0.8, "Linf[A]", 60.0)
        .forEach(
            (name, truth) -> {
              double sd = figure(summary, name, "sd");
              assertThat(sd).isLessThan(0.1 * truth);
              assertThat(figure(summary, name, "mean")).isCloseTo(truth, within(3 * sd));
            });
    assertThat(result.out()).doesNotContain(NO_INFORMATION);
    assertThat(here.path("run/report.html"))
        .content()
        .contains("Ford-Walford", "likeliest mixture");
  }

  private void simulate(String design) throws IOException {
    here.write(
        "s.yaml",
        "model: growth\noptions: {simulation: {first_ages: [1], years: 2, months: 12, error: 0.01, selectivity: {shape: 0}, class_width: 2, %s}}"
            .formatted(design));
    here.run("simulate ./s.yaml --seed 1 --no-report --out ./made").exits(0);
  }

  private Workspace.Result run(String command, String data, String cohorts, String priors)
      throws IOException {
    here.write(
        "g.yaml",
        "model: growth\ndata: %s\noptions: {method: integrated, cohorts: {%s}}\npriors: {%s}"
            .formatted(data, cohorts, priors));
    return here.run(command + " ./g.yaml --seed 1 --no-report --force --out ./run");
  }

  private void assertHolds(double K, double Linf) throws IOException {
    Table summary = here.table("run/summary.csv");
    Map.of("mu_K", K, "mu_Linf", Linf)
        .forEach(
            (name, truth) -> {
              assertThat(figure(summary, name, "sd")).isLessThan(0.15 * truth);
              assertThat(truth)
                  .isBetween(figure(summary, name, "q2.5"), figure(summary, name, "q97.5"));
            });
  }

  @Tag("long")
  @Test
  void tooManyAgesAreRefutedAndAPlusGroupCuresThem() throws IOException {
    simulate("fleets: {A: {K: 0.45, Linf: 100}}, Z: 0.7, year_classes: 12");
    assertThat(run("optimize", MADE, "", "").exits(3).err()).contains(TOO_MANY);
    assertThat(run("optimize", MADE, "most: 2", "").exits(3).err())
        .contains(TOO_MANY, "options.cohorts.most: 3");

    run(FIT, MADE, "plus_group: true", "").exits(0);
    assertHolds(0.45, 100);
  }

  @Tag("long")
  @Test
  void exactlyAsManyAgesAsTheMostNeedNoPlusGroup() throws IOException {
    simulate("fleets: {A: {K: 0.45, Linf: 100}}, Z: 0.7, year_classes: 3");
    assertThat(run(FIT, MADE, "", "").exits(0).err()).doesNotContain(TOO_MANY);
    assertHolds(0.45, 100);
    assertThat(run("optimize", MADE, "plus_group: true", "").exits(3).err())
        .contains("Remove options.cohorts.plus_group");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1})
  void aPlusGroupCannotCureGrowthThatEndsEarly(double K) throws IOException {
    simulate("fleets: {A: {K: %s, Linf: 100}}, Z: 0.4, year_classes: 12".formatted(K));
    assertThat(run(FIT + " --draws 100", MADE, "plus_group: true", "").exits(3).err())
        .contains("Only the first cohort stands apart", "younger fish");
  }

  /** TropFishR's help page gives K 0.5 and Linf 80 for these simulated lengths. */
  @Tag("long")
  @Tag(Shared.TAG)
  @Test
  void synLfq5IsRefutedAndThenRecovered() throws IOException {
    String data =
        "{lengths: '%s', columns: {stratum: date}}"
            .formatted(Shared.path("data/growth/synLFQ5/lengths.csv"));
    Workspace.Result biased = run(FIT, data, "", "").exits(3);
    assertThat(biased.out()).startsWith("NOT CONVERGED");
    assertThat(biased.err()).contains(TOO_MANY, "options.cohorts.plus_group: true");

    run(FIT, data, "plus_group: true", "").exits(0);
    assertHolds(0.5, 80);
  }

  /** A prior from a slower stock leads to K / 2, where every step is taken for two. */
  @Tag("long")
  @Test
  void halfTheTrueKIsRefutedAndNoSkipsCureIt() throws IOException {
    simulate("fleets: {A: {K: 0.8, Linf: 100}}, t0: 0.5, year_classes: 2");
    String slow = "mu_Linf: 100, mu_K: {dist: lognormal, median: 0.38, log_sd: 0.07}";
    assertThat(run(FIT, MADE, "", slow).exits(3).err())
        .contains("two cohorts apart", "priors.p_skipped: 0");
    assertThat(figure(here.table("run/summary.csv"), "mu_K", "q50")).isCloseTo(0.4, within(0.05));

    run(FIT, MADE, "", "p_skipped: 0").exits(0);
    assertHolds(0.8, 100);
  }

  /**
   * One narrow cohort a stratum, and one skewed hump, which several normals fit better than one.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.2})
  @Tag("long")
  void lengthsWithOnePeakGetAWarning(double logSd) throws IOException {
    StringBuilder table = new StringBuilder("stratum,lower,upper,count\n");
    for (int s = 0; s < 30; s++) {
      ContinuousDistribution lengths = LogNormalDistribution.of(Math.log(40 + s), logSd);
      for (int lower = 10; lower < 160; lower += 2) {
        table.append(
            s
                + ","
                + lower
                + ","
                + (lower + 2)
                + ","
                + Math.round(2000 * lengths.probability(lower, lower + 2))
                + "\n");
      }
    }
    here.write("l.csv", table.toString());
    here.write("g.yaml", "model: growth\ndata: {lengths: l.csv}\noptions: {method: integrated}");
    assertThat(here.run("fit ./g.yaml --no-report" + BRIEF).out()).contains(NO_INFORMATION);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      fit   | lengths | {method: integrated, screen: {K: 0.4}}   | options.screen       | no effect with the integrated method
      fit   | lengths | {cohorts: {most: 2}}                     | options.cohorts      | method: integrated
      fit   | lengths | {method: integrated, cohorts: {most: 9}} | options.cohorts.most | from 2 to 4
      fit   | lengths | {method: integrated, cohorts: {most: 2, plus_group: true}} | options.cohorts.most | 3 or 4
      fit   | lengths | {method: integrated}                     | priors.p_skipped     | probability
      fit   | modes    | {method: integrated}                     | options.method       | data.lengths
      modes | lengths | {method: integrated}                     | options.method       | broadbill fit
      """)
  void settingsThatCannotApplyAreRefused(
      String command, String table, String options, String key, String cure) throws IOException {
    here.write("lengths.csv", "stratum,lower,upper,count\nx,40,42,30\nx,42,44,50\n");
    here.write("modes.csv", "stratum,mode,mean,sd\nx,1,40,3\nx,2,60,4\n");
    here.write(
        "g.yaml",
        "model: growth\ndata: {%s: %s.csv}\noptions: %s\npriors: {p_skipped: 1}"
            .formatted(table, table, options));
    here.refuses(command + " ./g.yaml --out ./run", "line", key, cure);
  }
}
