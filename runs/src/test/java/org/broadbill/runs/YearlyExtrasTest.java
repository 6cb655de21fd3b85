package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Timing, effort, creep and further priors in the yearly model, and advice from it. */
class YearlyExtrasTest extends InWorkspace {
  private static final String TABLES = "data: {catch: catch.csv, index: index.csv";
  private static final String SWORDFISH =
      "data: {catch: demo/single-catch.csv, index: demo/single-cpue.csv";

  @BeforeEach
  void writeTables() throws IOException {
    here.write("catch.csv", "year,catch|2000,10|2001,20|2002,30");
    here.write("index.csv", "year,A|2000,9|2001,7|2002,6");
    here.write("effort.csv", "year,effort|2000,2|2001,5|2002,10");
  }

  private Model model(String lines) throws IOException {
    here.write("a.yaml", "model: production|" + lines);
    return Config.read(here.path("a.yaml"), SamplerBlock.NONE).first().model();
  }

  @Test
  void aTimedIndexSeesTheBiomassBetweenTwoYearsThroughACreepingCatchability() throws IOException {
    Model model =
        model(
            TABLES
                + ", timing: {A: 0.25}}|priors: {K: 100, r: 0.3, M: 1, P1: 0.9, sigma: 0.1, tau: 0.2, q: 0.1, creep: 0.05}");
    Map<String, Double> P = Map.of("P[2001]", 0.8, "P[2002]", 0.6, "P[2003]", 0.4);
    double expected = Math.log(0.1 * 1.05 * 1.05 * 100 * (0.75 * 0.6 + 0.25 * 0.4));

    assertThat(GrowthCases.valueAt(model, P, "fitted[A,2002]")).isCloseTo(expected, within(1e-12));
    assertThat(GrowthCases.valueAt(model, P, "log_index[A,2002]"))
        .isCloseTo(
            -Math.pow((Math.log(6) - expected) / 0.2, 2) / 2
                - Math.log(0.2 * Math.sqrt(2 * Math.PI)),
            within(1e-12));
    assertThat(GrowthCases.valueAt(model, P, "sigma2")).isCloseTo(0.01, within(1e-15));
  }

  @Test
  void effortIsFittedAsTheCatchOverIt() throws IOException {
    assertThat(model("data: {catch: catch.csv, effort: effort.csv}").data())
        .containsEntry("log_index[effort,2001]", Math.log(4));
  }

  /** The root was found with R's uniroot. */
  @Test
  void aKnownLifeHistoryFixesR() throws IOException {
    here.write("growth.csv", "mu_K,mu_Linf,mu_t0|0.2,100,-0.5");
    for (String growth : List.of("K: 0.2, t0: -0.5", "growth: growth.csv")) {
      Model model =
          model(
              TABLES
                  + "}|priors: {life_history: {M: 0.25, age_at_maturity: 4, steepness: 0.8, max_age: 20, "
                  + growth
                  + "}}");
      assertThat(model.priors().get("r").mean()).isCloseTo(0.4021859065, within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        ", timing: {B: 0.5}}; data.timing; 'A'",
        ", timing: {A: 6}}; data.timing.A; from 0 to 1",
        "}|priors: {sigma: 0.1, sigma2: 0.01}; priors.sigma2; one of the two",
        "}|priors: {life_history: {M: 0.2, K: 0.2, steepness: 0.8}}; age_at_maturity; length_at_maturity",
        "}|priors: {life_history: {M: 0.2, K: 0.2, steepness: 0.1, age_at_maturity: 3}}; priors.life_history; between 0.2 and 1"
      })
  void mistakesNameTheirPlaceAndCure(String rest, String place, String cure) throws IOException {
    here.write("a.yaml", "model: production|" + TABLES + rest);
    here.refuses("check ./a.yaml", place, cure);
  }

  /** A uniform prior only rules values out, so it gives the free fit's draws that lie within it. */
  @Test
  @Tag("long")
  void aUniformPriorOnDepletionCutsThePosterior() throws IOException {
    here.run("init production ./demo").exits(0);
    model(SWORDFISH + "}");
    here.run("fit ./a.yaml --seed 1 --quiet --no-report --min-ess 4000 --out ./free").exits(0);
    double[] free =
        Arrays.stream(Workspace.numbers(here.table("free/draws.csv"), "P[2000]"))
            .sorted()
            .toArray();
    double lower = free[free.length / 10];
    double upper = free[free.length / 2];
    model(
        SWORDFISH
            + "}|priors: {P: {2000: {dist: uniform, lower: %s, upper: %s}}}"
                .formatted(lower, upper));
    here.run("fit ./a.yaml --seed 1 --quiet --no-report --out ./cut").exits(0);
    double[] cut =
        Arrays.stream(Workspace.numbers(here.table("cut/draws.csv"), "P[2000]")).sorted().toArray();

    assertThat(cut[0]).isGreaterThanOrEqualTo(lower);
    assertThat(cut[cut.length - 1]).isLessThanOrEqualTo(upper);
    // The share has an SE of sqrt(0.25 / 1000 + 0.25 / 1600) = 0.02.
    assertThat(
            Arrays.stream(cut).filter(P -> P < free[3 * free.length / 10]).count()
                / (double) cut.length)
        .isCloseTo(0.5, within(0.07));
  }

  @Test
  void aStatedRiskAndAFixedRateDoWhatTheySay() throws IOException {
    here.run("init production ./demo").exits(0);
    here.run("fit ./demo/fit.yaml --seed 1 --quiet --no-report --min-ess 400 --out ./run").exits(0);
    here.run(
            "project ./run --years 3 --risk 0.2 --below 0.867msy --harvest 1medianmsy --no-report --out ./risk")
        .exits(0);
    Table risks = here.table("risk/risk.csv");
    here.run(
            "project ./run --years 4 --below 0.867msy --no-report --out ./again --catch "
                + risks.column("catch").text(2))
        .exits(0);

    assertThat(Workspace.texts(risks, "statement"))
        .containsExactly("H > Hmsy", "B < Bmsy", "B < 0.867 Bmsy");
    assertThat(Workspace.numbers(here.table("again/kobe.csv"), "p_b_below_0.867msy")[4])
        .isBetween(0.195, 0.2);
    assertThat(Workspace.numbers(here.table("risk/kobe.csv"), "p_h_below_hmsy")[1])
        .isCloseTo(0.5, within(0.005));
    here.refuses("project ./run --recruits 2000:2005 --out ./no", "--recruits", "no recruits");
    here.refuses(
        "project ./run --interim 1990=5 --out ./no", "--interim", "first year without a catch");
  }

  @Test
  @Tag("long")
  void runsOnDifferentDataMakeAnEnsembleAndAGridHasARetrospective() throws IOException {
    here.run("init production ./demo").exits(0);
    for (int year : List.of(1960, 1980)) {
      model(SWORDFISH + ", first_year: " + year + "}");
      here.run("fit ./a.yaml --seed 1 --quiet --no-report --min-ess 400 --out ./from" + year)
          .exits(0);
    }
    ToDoubleFunction<Table> K = summary -> Agreement.figure(summary, "K", "mean");

    assertThat(
            here.run("compare ./from1960 ./from1980 --weights prior --out ./both").exits(0).out())
        .doesNotContain("BIC");
    assertThat(K.applyAsDouble(here.table("both/summary.csv")))
        .isCloseTo(
            (K.applyAsDouble(here.table("from1960/summary.csv"))
                    + K.applyAsDouble(here.table("from1980/summary.csv")))
                / 2,
            withinPercentage(1e-8));
    here.write("grid.yaml", "model: production|" + SWORDFISH + "}|grid: {priors.M: [1, 2]}");
    here.run("retro ./grid.yaml --peels 1 --seed 1 --quiet --min-ess 400 --out ./retro").exits(0);
    here.run("grid ./grid.yaml --seed 1 --quiet --no-report --min-ess 400 --out ./grid").exits(0);
    Table retro = here.table("retro/retro.csv");
    assertThat(retro.column("q50").number(Workspace.texts(retro, "variable").indexOf("MSY")))
        .isCloseTo(
            Agreement.figure(here.table("grid/summary.csv"), "MSY", "q50"), withinPercentage(3));
  }
}
