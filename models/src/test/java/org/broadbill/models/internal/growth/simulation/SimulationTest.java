package org.broadbill.models.internal.growth.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthReader;
import org.broadbill.models.internal.growth.input.GrowthSettings;
import org.broadbill.models.internal.growth.input.GrowthTables;
import org.broadbill.models.internal.growth.input.ScreenOptions;
import org.broadbill.models.internal.growth.input.SimulationDesign;
import org.broadbill.models.internal.growth.input.TableReading;
import org.broadbill.models.internal.growth.mixture.Screen.Rule;
import org.broadbill.models.internal.growth.mixture.Stratum;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private static final SimulationDesign SMALL =
      new SimulationDesign(
          null, null, null, null, null, 1, 2, 1000, null, null, null, null, List.of(1), null, null);
  private static final ScreenOptions SCREEN = TableReading.screen(Rule.GENTLE, 0.5, 100);

  private record Result(
      Table lengths, Table trueModes, Map<String, Double> truth, GrowthTables data) {}

  private static Result simulate(SimulationDesign design, long seed) {
    var options = TableReading.options("simulation", design);
    var made =
        LengthSimulator.simulate(
            new GrowthSettings(null, null, options), RandomSource.XO_SHI_RO_256_PP.create(seed));
    return new Result(
        made.tables().get("lengths"),
        made.tables().get("true_modes"),
        made.truth(),
        made.settings().data());
  }

  /** One fleet with K = 0.5, Linf = 100 and t0 = 0, and one year class of age 2 and a month. */
  private static SimulationDesign oneCohort(int years, int recruits, double error, double shape) {
    return new SimulationDesign(
        Map.of("A", new SimulationDesign.Fleet(0.5, 100.0)),
        null,
        null,
        0.0,
        0.0,
        years,
        1,
        recruits,
        null,
        error,
        null,
        1,
        List.of(2),
        new SimulationDesign.Selectivity(40.0, shape),
        null);
  }

  private static double[] numbers(Table table, String name) {
    return IntStream.range(0, table.size()).mapToDouble(table.column(name)::number).toArray();
  }

  private static GrowthData read(Table lengths, ScreenOptions screen) {
    return TableReading.of("lengths", lengths).map("stratum=year+month").by(screen).read();
  }

  @Test
  void theDefaultsAreThePapers() {
    var usual = new GrowthSettings(null, null, null).optionsOrNone().design();
    var dome = new SimulationDesign.Selectivity(60.0, 4.0);
    var stated =
        new SimulationDesign(
            usual.fleets(),
            0.5,
            100.0,
            -0.2,
            0.02,
            4,
            5,
            10_000,
            0.3,
            0.05,
            0.07,
            2,
            List.of(1, 2, 3),
            dome,
            1.0);
    assertThat(TableReading.options("simulation", stated).design()).isEqualTo(usual);
    Result result = simulate(null, 1);
    assertThat(result.truth())
        .hasSize(12)
        .containsAllEntriesOf(
            Map.of("mu_K", 0.5, "mu_Linf", 100.0, "K[F4]", 0.54, "Linf[F1]", 94.98));
    assertThat(result.trueModes().size()).isEqualTo(200);
    assertThat(Arrays.stream(numbers(result.lengths(), "count")).sum())
        .isEqualTo(Arrays.stream(numbers(result.trueModes(), "n")).sum());
    assertThat(TableReading.lines(simulate(SMALL, 1).lengths()))
        .isEqualTo(TableReading.lines(simulate(SMALL, 1).lengths()))
        .isNotEqualTo(TableReading.lines(simulate(SMALL, 2).lengths()));
    assertThatThrownBy(() -> oneCohort(0, 1, 0, 0))
        .hasMessageStartingWith("years: 0 is out of range");
  }

  @ParameterizedTest
  @CsvSource({"0", "4"})
  void theCatchHasTheMomentsOfTheSelectedNormal(double shape) {
    double age = 2 + 1.0 / 12;
    double mean = 100 * (1 - Math.exp(-0.5 * age));
    NormalDistribution lengths = NormalDistribution.of(mean, 0.07 * mean);
    Table table = simulate(oneCohort(1, 1_000_000, 0, shape), 3).lengths();
    double[] lower = numbers(table, "lower");
    double[] count = numbers(table, "count");
    for (int power = 0; power <= 2; power++) {
      double expected = 0;
      double variance = 0;
      for (int i = 0; i < 1500; i++) {
        double x = (i + 0.5) / 10;
        double fish =
            1e6
                * Math.exp(-0.3 * age)
                * lengths.density(x)
                / 10
                * Math.pow(x / 40, shape)
                * Math.exp(shape * (1 - x / 40));
        double term = Math.pow(Math.floor(x) + 0.5 - mean, power);
        expected += fish * term;
        variance += fish * term * term;
      }
      double found = 0;
      for (int c = 0; c < count.length; c++) {
        found += count[c] * Math.pow(lower[c] + 0.5 - mean, power);
      }
      assertThat(found).isCloseTo(expected, within(4 * Math.sqrt(variance)));
    }
  }

  @Test
  void modesAreLognormalAboutTheCurve() {
    double curve = 100 * (1 - Math.exp(-0.5 * (2 + 1.0 / 12)));
    double[] errors =
        Arrays.stream(numbers(simulate(oneCohort(800, 2, 0.05, 0), 4).trueModes(), "mean"))
            .map(x -> Math.log(x / curve))
            .toArray();
    assertThat(Arrays.stream(errors).sum() / 800).isCloseTo(0, within(4 * 0.05 / Math.sqrt(800)));
    assertThat(Math.sqrt(Arrays.stream(errors).map(e -> e * e).sum() / 800))
        .isCloseTo(0.05, within(4 * 0.05 / Math.sqrt(1600)));
  }

  @Test
  void theReaderFindsTheSimulatedModesAndReadsThemBack() {
    Result result = simulate(SMALL, 5);
    GrowthData data =
        new GrowthReader().read(TableReading.settings(result.data(), SCREEN), new TableReading());
    List<Stratum> truth = TableReading.of("modes", result.trueModes()).read().strata();
    assertThat(data.strata()).hasSizeGreaterThan(7);
    for (Stratum found : data.strata()) {
      Stratum expected =
          truth.stream().filter(s -> s.name().equals(found.name())).findFirst().orElseThrow();
      assertThat(found.modes()).hasSize(2);
      for (int t = 0; t < 2; t++) {
        assertThat(found.modes().get(t).mean())
            .isCloseTo(expected.modes().get(t).mean(), withinPercentage(2));
      }
    }
    assertThat(TableReading.of("modes", data.tables().get("modes")).read().strata())
        .isEqualTo(data.strata());
  }

  @Test
  void rowOrderChangesNothing() {
    Table lengths = simulate(SMALL, 6).lengths();
    List<String> lines = new ArrayList<>(TableReading.lines(lengths));
    Collections.shuffle(lines, new Random(1));
    Table shuffled =
        TableReading.table(
            "lengths.csv", "fleet,year,month,lower,count\n" + String.join("\n", lines));
    assertThat(TableReading.essence(read(shuffled, SCREEN)))
        .isEqualTo(TableReading.essence(read(lengths, SCREEN)));
  }

  @ParameterizedTest
  @CsvSource({"10", "0.01", "0.3937"})
  void aChangeOfUnitOnlyRescales(double factor) {
    Table lengths = simulate(SMALL, 7).lengths();
    StringBuilder text = new StringBuilder("fleet,year,month,lower,count");
    for (String line : TableReading.lines(lengths)) {
      String[] cells = line.split(",", -1);
      cells[3] = Double.toString(factor * Double.parseDouble(cells[3]));
      text.append('\n').append(String.join(",", cells));
    }
    GrowthData before = read(lengths, SCREEN);
    GrowthData after =
        read(
            TableReading.table("lengths.csv", text.toString()),
            TableReading.screen(Rule.GENTLE, 0.5, 100 * factor));
    assertThat(after.strata()).hasSameSizeAs(before.strata());
    Map.of("mean", factor, "sd", factor, "n", 1.0, "loglik", 1.0)
        .forEach(
            (name, scale) ->
                assertThat(
                        Arrays.stream(numbers(after.tables().get("mixtures"), name))
                            .map(x -> x / scale)
                            .toArray())
                    .containsExactly(numbers(before.tables().get("mixtures"), name), within(1e-9)));
  }

  @Test
  void aSecondScreenReusesTheFits() {
    GrowthTables tables = simulate(SMALL, 8).data();
    GrowthReader reader = new GrowthReader();
    Mode first =
        reader
            .read(TableReading.settings(tables, SCREEN), new TableReading())
            .strata()
            .get(0)
            .modes()
            .get(0);
    ScreenOptions other = TableReading.screen(Rule.GENTLE, 0.49, 99);
    assertThat(
            reader
                .read(TableReading.settings(tables, other), new TableReading())
                .strata()
                .get(0)
                .modes()
                .get(0))
        .isSameAs(first);
  }
}
