package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;
import static org.broadbill.runs.Workspace.numbers;
import static org.broadbill.runs.Workspace.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Retrospectives, projections and simulations. */
class AdviceTest extends InWorkspace {
  /** A Schaefer stock that is known all but exactly. */
  private static final String KNOWN =
      STOCK + "priors: {K: 120, r: 0.5, M: 1, P1: 0.9, sigma2: 1e-14}";

  private double cell(String file, String column, String... pairs) throws IOException {
    Table table = here.table(file);
    int[] rows =
        IntStream.range(0, table.size())
            .filter(
                row ->
                    IntStream.range(0, pairs.length / 2)
                        .allMatch(
                            k -> table.column(pairs[2 * k]).text(row).equals(pairs[2 * k + 1])))
            .toArray();
    assertThat(rows).hasSize(1);
    return table.column(column).number(rows[0]);
  }

  private double projected(String scenario, int year, String variable) throws IOException {
    return cell(
        "p/projection.csv", "q50", "scenario", scenario, "year", "" + year, "variable", variable);
  }

  @Test
  void aPeelIsAFreshFitToTheDataOfItsTimeAndTheScoresFollow() throws IOException {
    here.write(
        "cpue.csv",
        Files.readString(here.path("cpue.csv"))
            .replace("A,B", "A,B,old,new")
            .replaceAll("(?m)^(200[12],.*)$", "$1,2,NA")
            .replaceAll("(?m)^(200[3-7],.*)$", "$1,NA,NA")
            .replace("0.7,15", "0.7,15,NA,4"));
    here.write("a.yaml", STOCK + PRIORS.replace("}}", "}, tau2: {new: 0.01}}"));
    assertThat(
            here.run("retro ./a.yaml --peels 2 --leave-out --out ./retro" + BRIEF).exits(3).out())
        .contains("No MASE for old, new");
    assertThat(texts(here.table("retro/retro.csv"), "left_out").stream().distinct())
        .containsExactly("", "A", "B", "old", "new");

    double[] medians = new double[3];
    double[] forecasts = new double[3];
    here.run("fit ./a.yaml --out ./0" + BRIEF).exits(3);
    for (int peel = 1; peel <= 2; peel++) {
      int last = 2008 - peel;
      for (String file : List.of("catch.csv", "cpue.csv")) {
        here.write(
            file, Files.readString(here.path(file)).replaceAll("(?m)^" + (last + 1) + ".*$", ""));
      }
      here.run("fit ./fit.yaml --out ./" + peel + BRIEF).exits(3);
      medians[peel] = Agreement.figure(here.table(peel + "/summary.csv"), "B[" + last + "]", "q50");
      assertThat(
              cell("retro/retro.csv", "q50", "peel", "" + peel, "variable", "B", "year", "" + last))
          .isCloseTo(medians[peel], within(1e-9));
      forecasts[peel] = forecast(here.table(peel + "/draws.csv"), last, peel == 1 ? 0 : 9);
    }
    Table full = here.table("0/summary.csv");
    assertThat(cell("retro/mohn.csv", "rho", "variable", "B"))
        .isCloseTo(
            (medians[1] / Agreement.figure(full, "B[2007]", "q50")
                        + medians[2] / Agreement.figure(full, "B[2006]", "q50"))
                    / 2
                - 1,
            within(1e-9));
    assertThat(cell("retro/mase.csv", "mase", "series", "A"))
        .isCloseTo(
            (Math.abs(forecasts[1] - Math.log(0.7)) + Math.abs(forecasts[2] - Math.log(0.6)))
                / Math.log(0.7 / 0.52),
            within(1e-9));
    assertThat(cell("retro/hindcast.csv", "naive", "series", "B")).isEqualTo(9);
    assertThat(here.run("retro ./fit.yaml --peels 9 --out ./no").exits(2).err())
        .contains("up to 2001", "--peels 4");
    assertThat(here.path("no")).doesNotExist();
  }

  /** The median log of index A a year after the last, whose catch is given. */
  private static double forecast(Table draws, int last, double C) {
    double[] logs =
        IntStream.range(0, draws.size())
            .mapToDouble(
                i -> {
                  ToDoubleFunction<String> of = name -> draws.column(name).number(i);
                  double B = of.applyAsDouble("B[" + last + "]");
                  return Math.log(
                      of.applyAsDouble("q[A]")
                          * (B
                              + of.applyAsDouble("r")
                                  * B
                                  * (1 - Math.pow(B / of.applyAsDouble("K"), of.applyAsDouble("M")))
                              - C));
                })
            .sorted()
            .toArray();
    return (logs[49] + logs[50]) / 2;
  }

  @Test
  void aProjectionWithoutNoiseIsAsWorkedByHand() throws IOException {
    here.write("a.yaml", KNOWN);
    here.run("fit ./a.yaml --out ./fit" + BRIEF).exits(3);
    String out =
        here.run(
                "project ./fit --no-noise --interim 10 --years 40 --catch 0,2recent,1000 --harvest 0.1,msy --hockey-stick 1msy --trigger 2 --limit 1 --out ./p")
            .exits(3)
            .out();
    assertThat(out).contains("The policies start in 2010", "Catch taken");
    double P = 0.9;
    for (double C : new double[] {8, 16, 22, 23, 18, 9, 0, 6, 10}) {
      P += 0.5 * P * (1 - P) - C / 120;
    }
    var close = within(1e-3);
    assertThat(projected("catch 0", 2008, "catch")).isEqualTo(6);
    assertThat(projected("catch 0", 2009, "catch")).isEqualTo(10);
    assertThat(projected("catch 0", 2010, "B")).isCloseTo(120 * P, close);
    assertThat(projected("catch 0", 2049, "B")).isCloseTo(120, close);
    assertThat(projected("catch 2 x recent", 2010, "catch")).isCloseTo(10, close);
    // The equilibria of a rate H and of a catch C: K (1 - H / r), and K (1 + sqrt(1 - C / MSY)) /
    // 2.
    assertThat(projected("harvest 0.1", 2049, "B")).isCloseTo(96, close);
    assertThat(projected("catch 2 x recent", 2049, "B"))
        .isCloseTo(60 * (1 + Math.sqrt(1 / 3.0)), close);
    assertThat(projected("harvest 1 x Hmsy", 2049, "catch")).isCloseTo(15, close);
    assertThat(projected("hockey stick 1 x Hmsy", 2010, "H_Hmsy")).isCloseTo(2 * P - 1, close);
    assertThat(projected("catch 1000", 2010, "catch"))
        .isCloseTo(120 * (P + 0.5 * P * (1 - P) - 0.001), close);
    assertThat(projected("catch 1000", 2011, "B")).isCloseTo(0.12, close);
    assertThat(cell("p/kobe.csv", "p_shortfall", "scenario", "catch 1000", "year", "2020"))
        .isEqualTo(1);
    assertThat(cell("p/kobe.csv", "p_h_below_hmsy", "scenario", "catch 1000", "year", "2020"))
        .isZero();
    assertThat(cell("p/kobe.csv", "p_both", "scenario", "catch 0", "year", "2020")).isEqualTo(1);
    assertThat(Arrays.stream(numbers(here.table("p/projection.csv"), "q97.5")))
        .allMatch(Double::isFinite);
    here.refuses("project ./fit --catch 12,000 --out ./no", "--catch", "12000");
    here.refuses("project ./fit --harvest 20 --out ./no", "--harvest", "from 0 to 1");
    here.refuses("project ./fit --limit 0.2 --out ./no", "--hockey-stick");
  }

  /**
   * An emptied stock starts every year from the floor, so its spread is that of the process errors
   * alone.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.8})
  void futureErrorsHaveTheProcessSd(double autocorrelation) throws IOException {
    here.write("a.yaml", KNOWN.replace("1e-14", "0.04"));
    here.run("fit ./a.yaml --seed 1 --draws 1000 --no-report --out ./fit");
    here.run(
            "project ./fit --catch 1000 --years 40 --no-report --out ./p --autocorrelation "
                + autocorrelation)
        .exits(0);
    // The 97.5% point of 4,000 normal draws has an SE of 0.042 SDs.
    assertThat(
            Math.log(cell("p/projection.csv", "q97.5", "year", "2048", "variable", "B") / 0.12)
                / 0.2)
        .isCloseTo(1.96, within(4 * 0.042));
  }

  @Test
  void eachDrawOfAnAverageIsProjectedByItsOwnModel() throws IOException {
    String stock = KNOWN.replace(" M: 1,", "");
    here.write(
        "grid.yaml",
        stock + "|grid: {options.curve: [schaefer, fox]}|prior_weights: {options.curve: [3, 1]}");
    here.run("grid ./grid.yaml --weights prior --out ./grid" + BRIEF).exits(3);
    for (String curve : List.of("schaefer", "fox")) {
      here.write("a.yaml", stock + "|options: {curve: " + curve + "}");
      here.run("fit ./a.yaml --out ./" + curve + BRIEF).exits(3);
    }
    here.run("compare ./schaefer ./fox --weights prior --out ./both").exits(3);
    Files.move(here.path("fox"), here.path("gone"));
    // At a rate of 0.3 Schaefer's stock settles at 0.8 Bmsy, and Fox's at exp(1 - 0.6) Bmsy.
    for (String run : List.of("grid", "both")) {
      here.run("project ./" + run + " --harvest 0.3 --years 80 --no-noise --force --out ./p")
          .exits(3);
      assertThat(cell("p/projection.csv", "q2.5", "year", "2088", "variable", "B_Bmsy"))
          .isCloseTo(0.8, within(1e-4));
      assertThat(cell("p/projection.csv", "q97.5", "year", "2088", "variable", "B_Bmsy"))
          .isCloseTo(Math.exp(0.4), within(1e-4));
      assertThat(cell("p/kobe.csv", "p_both", "year", "2088"))
          .isCloseTo(run.equals("grid") ? 0.25 : 0.5, within(0.011));
    }
  }

  /** With soft bounds the prior has to be sampled; these are too wide to bind. */
  @ParameterizedTest
  @ValueSource(strings = {"{}", "{soft_bounds: {K: [1, 1e6]}}"})
  void simulatedDataFollowThePriorsAndTheirResidualsAverageZero(String options) throws IOException {
    here.write(
        "a.yaml",
        STOCK
            + "priors: {K: {dist: lognormal, median: 1000, log_sd: 0.3}, r: 0.5, tau2: 0.04}|options: "
            + options);
    here.run("simulate ./a.yaml --seed 1 --replicates 200 --no-fit --out ./out").exits(0);
    Table truths = here.table("out/all-truth.csv");
    Map<String, Double> truth = new HashMap<>();
    IntStream.range(0, truths.size())
        .forEach(
            row ->
                truth.put(
                    truths.column("replicate").text(row) + truths.column("variable").text(row),
                    truths.column("value").number(row)));
    assertStandardNormal(
        IntStream.rangeClosed(1, 200)
            .mapToDouble(k -> Math.log(truth.get(k + "K") / 1000) / 0.3)
            .toArray());
    Table index = here.table("out/all-index.csv");
    assertStandardNormal(
        IntStream.range(0, index.size())
            .mapToDouble(
                row -> {
                  String k = index.column("replicate").text(row);
                  return Math.log(
                          index.column("value").number(row)
                              / truth.get(k + "q[" + index.column("series").text(row) + "]")
                              / truth.get(k + "B[" + index.column("year").text(row) + "]"))
                      / 0.2;
                })
            .toArray());
  }

  /** Within four standard errors, which are widened by a tenth for draws that repeat. */
  private static void assertStandardNormal(double[] z) {
    assertThat(Arrays.stream(z).average().orElseThrow())
        .isCloseTo(0, within(4.4 / Math.sqrt(z.length)));
    assertThat(Arrays.stream(z).map(each -> each * each).average().orElseThrow())
        .isCloseTo(1, within(4.4 * Math.sqrt(2.0 / z.length)));
  }

  @Test
  @Tag("long")
  void aSelfTestOfAFitCoversItsTruths() throws IOException {
    here.run("fit ./fit.yaml --seed 1 --no-report --out ./fit").exits(0);
    here.run("simulate ./fit --replicates 20 --min-ess 200 --out ./test").exits(0);
    assertThat(numbers(here.table("fit/draws.csv"), "K"))
        .contains(Agreement.figure(here.table("test/truth.csv"), "K", "value"));
    // Fifteen or fewer of twenty has a chance of 0.003.
    assertThat(Agreement.figure(here.table("test/selftest.csv"), "MSY", "covered"))
        .isGreaterThan(15);
  }

  @Test
  void simulatedDataKeepOnlyTheSettingsOfWhatWasNotCut() throws IOException {
    here.write(
        "cut.yaml",
        "model: production|data: {catch: catch.csv, index: cpue.csv, leave_out: [B], last_year: 2006}|priors: {tau2: {B: 0.01}, P: {2008: {dist: lognormal, median: 0.6, cv: 0.2}}}|options: {shared_q: {g: [A, B]}, process_error_from: 2008}");
    assertThat(here.run("fit ./cut.yaml --no-report --out ./cut" + Workspace.BRIEF).err())
        .contains("after data.last_year");
    assertThat(here.run("simulate ./cut --replicates 1 --no-report --out ./test").code())
        .isIn(0, 3);
    assertThat(Workspace.header(here.table("test/index.csv")))
        .containsExactly("year", "series", "value");
  }

  @Test
  void aPeelThatLosesItsPriorOnStatusSaysSoOrIsRefused() throws IOException {
    String belief = "priors: {P: {2008: {dist: lognormal, median: 0.6, cv: 0.2}}}";
    here.write("a.yaml", Workspace.STOCK + belief);
    assertThat(here.run("retro ./a.yaml --peels 1 --no-report --out ./a" + Workspace.BRIEF).err())
        .contains("Peel to 2007: A prior on status");
    here.write(
        "b.yaml",
        "model: production|data: {catch: catch.csv}|options: {catch_only: true}|" + belief);
    assertThat(here.run("retro ./b.yaml --peels 1 --out ./b").exits(2).err())
        .contains("cuts off every prior on status");
  }

  @Test
  void aFlatPriorOnQIsSaidToTiltThatOnK() throws IOException {
    here.write("a.yaml", Workspace.STOCK + "options: {form: jabba}");
    assertThat(here.run("check ./a.yaml").exits(0).out())
        .contains("K to the power 2", "a catch error of 0.1")
        .doesNotContain("Infinity");
  }

  /** Each draw's own Hmsy gives a ratio that rounds to either side of 1. */
  @Test
  void fishingAtHmsyIsNotOverfishing() throws IOException {
    here.run("fit ./fit.yaml --no-report --out ./fit" + BRIEF).exits(3);
    assertThat(
            here.run("project ./fit --harvest 1msy,1.000001msy --no-report --out ./p")
                .exits(3)
                .out())
        .contains("Probability of B >= Bmsy and H <= Hmsy");
    for (int year = 2009; year <= 2018; year++) {
      String[] at = {"scenario", "harvest 1 x Hmsy", "year", "" + year};
      assertThat(cell("p/kobe.csv", "p_h_below_hmsy", at)).isEqualTo(1);
      assertThat(cell("p/kobe.csv", "p_both", at))
          .isPositive()
          .isEqualTo(cell("p/kobe.csv", "p_b_above_bmsy", at));
      at[1] = "harvest 1.000001 x Hmsy";
      assertThat(cell("p/kobe.csv", "p_h_below_hmsy", at)).isZero();
    }
    assertThat(cell("p/kobe.csv", "p_both", "scenario", "harvest 1 x Hmsy", "year", "2008"))
        .isCloseTo(
            here.json("fit/run.json")
                .at("/probabilities/B >= Bmsy and H <= Hmsy in 2008")
                .asDouble(),
            within(1e-12));
  }
}
