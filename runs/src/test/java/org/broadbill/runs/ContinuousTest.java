package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The continuous model's inputs and commands, on its simulated example. */
class ContinuousTest extends InWorkspace {
  private static final String TABLES = "data: {catch: ray/catch.csv, index: ray/index.csv}|";
  private static final String COARSE = "options: {steps_per_year: 2}|";
  private static final String FIRM =
      "priors: {r: {dist: lognormal, median: 0.3, log_sd: 0.5}, sdb: 0.06, sdc: 0.05, alpha: none, beta: none";

  @BeforeEach
  void writeExample() {
    here.run("init continuous-production ./ray").exits(0);
  }

  private void config(String lines) throws IOException {
    here.write("a.yaml", "model: continuous-production|" + lines);
  }

  private Map<String, Double> data(String lines) throws IOException {
    config(lines);
    return Config.read(here.path("a.yaml"), SamplerBlock.NONE).first().model().data();
  }

  @Test
  void aRowOfTotalsIsNoIndex() throws IOException {
    Map<String, Double> plain = data(TABLES);
    String index = Files.readString(here.path("ray/index.csv"));
    Files.writeString(here.path("ray/index.csv"), index + "Total,48288,556.61\n");
    assertThat(data(TABLES)).isEqualTo(plain);
  }

  @Test
  void tablesByYearAndByTimeGiveTheSameData() throws IOException {
    here.write("years.csv", "Year,Catch,CPUE|2000,10,4|2001,12,|2002,9,3");
    here.write("catch.csv", "start,end,value|2002,2003,9|2000,2001,10|2001,2002,12");
    here.write("index.csv", "time,CPUE|2000-07-02,4|2001.5,NA|2002.5,3");
    Map<String, Double> timed = data("data: {catch: catch.csv, index: index.csv}");

    assertThat(timed)
        .containsEntry("log_catch[2001]", Math.log(12))
        .containsEntry("log_index[CPUE,2000.5]", Math.log(4))
        .hasSize(10);
    assertThat(data("data: {catch: years.csv, index: years.csv, timing: {CPUE: 0.5}}"))
        .isEqualTo(timed);
    assertThat(data("data: {catch: years.csv, catch_columns: [Catch], index: index.csv}"))
        .isEqualTo(timed);
    assertThat(
            data(
                "data: {catch: catch.csv, index: years.csv, series: [CPUE], timing: {default: 0.5}}"))
        .isEqualTo(timed);
  }

  @Test
  void anIntervalMayEndOnItsLastDayAndAnIndexHaveOtherColumnsBesideIt() throws IOException {
    here.write("catch.csv", "start,end,value|2000,2001,10|2001,2002,12|2002,2003,9");
    here.write("index.csv", "time,CPUE|2000.5,4|2002.5,3");
    Map<String, Double> plain = data("data: {catch: catch.csv, index: index.csv}");
    here.write(
        "catch.csv",
        "start,end,value|2000-01-01,2000-12-31,10|2001-01-01,2001-12-31,12|2002-01-01,2002-12-31,9");
    here.write(
        "index.csv",
        "time,CPUE,effort,n_hauls,lower,upper,catch|2000.5,4,7,20,3,5,8|2002.5,3,9,31,2,4,6");

    assertThat(data("data: {catch: catch.csv, index: index.csv}")).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2000,2001,5|2000.5,2002,6|2002,2003,6; ''; line 3; before the last one ends",
        "2000,2000,5; ''; line 2; must end after it starts",
        "2000,2001,-5; ''; line 2; out of range",
        "2000,2001,5; ''; data; 3 whole years",
        "2000,2003,5; options: {advice_year: 2003}; options.advice_year; from 2024",
        "2000,2003,5; options: {robust: [surey]}; options.robust; survey",
        "2000,2003,5; options: {seasonal: true}; options.seasonal; by quarter",
        "2000,2003,5; priors: {alpha: nome}; priors.alpha; or none",
        "2000,2003,5; priors: {sde: 0.1}; priors.sde; no such parameter",
        "2000,2003,5; priors: {sdi: {trawl: 0.1}}; priors.sdi; survey"
      })
  void mistakesNameTheirPlaceAndCure(String rows, String setting, String place, String cure)
      throws IOException {
    here.write("catch.csv", "start,end,value|" + rows);
    config("data: {catch: catch.csv, index: ray/index.csv}|" + setting);

    here.refuses("check ./a.yaml", place, cure);
  }

  /** At the optimum, a year without noise is worked out here from the estimates. */
  @Test
  void anOptimumGoesToAdviceAndItsFiles() throws IOException {
    config("title: Test ray|" + TABLES + COARSE + FIRM + ", n: 2}");
    here.run("optimize ./a.yaml --seed 1 --out ./run").exits(0);
    here.run(
            "project ./run --rule ices --fmsy 0.1 --fractile 0.5 --btrigger 10 --blim 0 --catch 0:300:100 --no-report --out ./advice")
        .exits(0);
    here.run("export ./advice --out ./draws").exits(0);
    here.refuses("project ./run --rule ices --blim 0.3 --out ./no", "read as an amount", "0.3msy");
    here.run("project ./run --catch 1500 --years 15 --no-report --out ./ruin").exits(0);
    double[] safe = Workspace.numbers(here.table("ruin/kobe.csv"), "p_b_above_bmsy");
    assertThat(safe[safe.length - 1]).as("five times MSY").isLessThan(0.02);

    Table estimates = here.table("run/estimates.csv");
    ToDoubleFunction<String> of = name -> Agreement.figure(estimates, name, "estimate");
    double B = of.applyAsDouble("B[2024]");
    double later =
        B
            * Math.exp(
                (of.applyAsDouble("r") * (1 - B / of.applyAsDouble("K")) - 0.1 - 0.06 * 0.06 / 2)
                    / 2);

    assertThat(here.table("advice/advice.csv").column("catch").number(0))
        .isCloseTo(0.1 * (B + later) / 2, withinPercentage(1e-4));
    assertThat(Workspace.texts(here.table("advice/catch_options.csv"), "option"))
        .startsWith("ICES rule", "F = Fmsy", "F = 0")
        .endsWith("catch 200", "catch 300");
    assertThat(Workspace.header(here.table("draws/draws.csv")))
        .contains("F[catch 200,2025]", "B[ICES rule,2024]");
    assertThat(here.list("run"))
        .contains(
            "acceptance.csv",
            "deviations.csv",
            "fitted.csv",
            "residuals.csv",
            "tests.csv",
            "yearly.csv");
    assertThat(Workspace.texts(here.table("run/report-data/figure-kobe-plot.csv"), "name"))
        .contains("Median path", "80% region");
    assertThat(Files.readString(here.path("run/report.html"))).contains("<h1>Test ray");
  }

  @Test
  void optimaAreWeighedByAicInAGridAndInAComparison() throws IOException {
    for (int n : List.of(2, 3)) {
      config(TABLES + COARSE + FIRM + ", n: " + n + "}");
      here.run("optimize ./a.yaml --seed 1 --no-report --out ./n" + n).exits(0);
    }
    config(TABLES + COARSE + FIRM + "}|grid: {priors.n: [2, 3]}");
    here.run("grid ./a.yaml --optimize --seed 1 --quiet --out ./grid").exits(0);
    here.run("compare ./n2 ./n3 --out ./both").exits(0);
    here.run("project ./both --rule ices --no-report --out ./advice").exits(0);
    here.run("retro ./a.yaml --optimize --peels 1 --seed 1 --quiet --no-report --out ./retro")
        .exits(0);
    double weight =
        1
            / (1
                + Math.exp(
                    here.json("n2/run.json").get("objective").asDouble()
                        - here.json("n3/run.json").get("objective").asDouble()));
    double K =
        weight * Agreement.figure(here.table("n2/estimates.csv"), "K", "estimate")
            + (1 - weight) * Agreement.figure(here.table("n3/estimates.csv"), "K", "estimate");

    assertThat(Workspace.numbers(here.table("grid/grid.csv"), "weight_aic")[0])
        .isCloseTo(weight, within(1e-6));
    assertThat(Workspace.numbers(here.table("both/weights.csv"), "weight_aic")[0])
        .isCloseTo(weight, within(1e-9));
    assertThat(Agreement.figure(here.table("both/estimates.csv"), "K", "estimate"))
        .isCloseTo(K, withinPercentage(1e-6));
    assertThat(here.list("both")).contains("report.html");
    assertThat(here.table("retro/acceptance.csv").size()).isEqualTo(4);
    here.refuses("compare ./n2 ./n3 --weights bic --out ./no", "--weights bic", "aic or prior");
  }

  @Test
  @Tag("long")
  void thePosteriorHoldsTheTruthAndCanBeSimulatedAgain() throws IOException {
    here.run("fit ./ray/fit.yaml --seed 1 --min-ess 300 --quiet --out ./run").exits(0);
    here.run("simulate ./run --no-report --out ./again").exits(0);

    GrowthCases.assertRecovers(
        here.table("run/summary.csv"),
        1,
        Map.of("K", 4000.0, "m", 300.0, "sdf", 0.1, "sdi[survey]", 0.12));
    assertThat(here.json("run/run.json").at("/sampler/tuning/metric").asText()).isEqualTo("block");
    assertThat(Workspace.header(here.table("again/index.csv")))
        .containsExactly("series", "time", "value", "sd_factor");
  }
}
