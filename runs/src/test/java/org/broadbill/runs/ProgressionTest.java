package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.broadbill.core.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dated length samples, of fish that are simulated one by one. */
class ProgressionTest extends GrowthCases {
  private static final String STARTS =
      "options: {method: progression, progression: {starts: [{K: 1, Linf: 30, tau: 0.3, Z: 2}]}}";

  /** The same three samples, of 15 January, 15 March and 15 May. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Day,length,count|15/01/2020,10,4|15/01/2020,12,1|15/03/2020,11,3|15/05/2020,12,5|15/05/2020,13,2; columns: {date: Day}",
        "y,m,length,count|2020,1,10,4|2020,1,12,1|2020,3,11,3|2020,5,12,5|2020,5,13,2; columns: {date: [y, m]}",
        "date,length,count|2020-01,10,4|2020-01,12,1|2020-03,11,3|2020-05,12,5|2020-05,13,2; missing: []",
        "date,length,count|2020.038,10,4|2020.038,12,1|2020.202,11,3|2020.369,12,5|2020.369,13,2; missing: []",
        "length,X2020.01.15,X2020.03.15,X2020.05.15|10,4,0,0|11,0,3,0|12,1,0,5|13,0,0,2; layout: class_rows",
        "date,10,11,12,13|2020-01-15,4,0,1,0|2020-03-15,0,3,0,0|2020-05-15,0,0,5,2; layout: class_columns"
      })
  void everyFormOfDateGivesTheSameSamples(String table, String keys) throws IOException {
    here.write("lengths.csv", table);
    Map<String, Double> data =
        model("data: {lengths: lengths.csv, class_width: 1, " + keys + "}|" + STARTS).data();

    assertThat(data)
        .hasSize(12)
        .containsEntry("count[all-2020-01-15,1]", 4.0)
        .containsEntry("count[all-2020-01-15,2]", 0.0)
        .containsEntry("count[all-2020-03-15,2]", 3.0)
        .containsEntry("count[all-2020-05-15,4]", 2.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "date,length|1,10|2,11|3,12; not dates; [year, month]",
        "when,length|a,10|b,11|c,12; data.columns.date; when",
        "date,length|2020-01-15,10|2020-01-15,11|2020-02-15,12; 2 dates; method: integrated",
        "date,length|2020-01-15,10|2020-02-31,11|2020-03-15,12; line 3; no date '2020-02-31'",
        "date,length|01/02/2020,10|01/03/2020,11|01/04/2020,12; line 2; date_order"
      })
  void datesThatWillNotDoAreRefused(String table, String place, String cure) throws IOException {
    here.write("lengths.csv", table);
    config("data: {lengths: lengths.csv}|" + STARTS);

    assertThat(here.run("check ./growth.yaml").exits(2).err()).contains(place, cure);
  }

  /** K 1, Linf 30, Z 2 and spawning at 0.3. A cohort's pace multiplies its K. */
  private void writeFish(int perSample, double secondShare, DoubleUnaryOperator pace)
      throws IOException {
    table(
        "lengths.csv",
        "date,length",
        18 * perSample,
        i -> {
          double now = 2020 + (i % 18 + 0.5) / 12;
          while (true) {
            double year = 2015 + random.nextInt(7);
            double age = now - year - (random.nextDouble() < secondShare ? 0.75 : 0.3);
            double length =
                30
                    * Math.exp(0.05 * random.nextGaussian())
                    * (1
                        - Math.exp(
                            -age
                                * pace.applyAsDouble(year)
                                * Math.exp(0.05 * random.nextGaussian())));
            if (length > 5.5 && random.nextDouble() < Math.exp(-2 * age)) {
              return List.of(now, Math.round(length));
            }
          }
        });
  }

  @Test
  void theOtherMethodsPointDatedSamplesHere() throws IOException {
    writeFish(60, 0, year -> 1);
    config(
        "data: {lengths: lengths.csv, columns: {stratum: [date]}}|options: {screen: {rule: none}}");

    assertThat(here.run("check ./growth.yaml").exits(0).out())
        .contains("options.method: progression");
  }

  @Test
  @Tag("long")
  void twoSpawningsAreFoundAndRecovered() throws IOException {
    writeFish(300, 0.3, year -> 1);

    assertRecovers(
        fit("data: {lengths: lengths.csv, columns: {date: date}}|sampler: {min_ess: 200}"),
        0.1,
        Map.of("mu_K", 1.0, "mu_Linf", 30.0, "tau", 0.3, "gap", 0.45));
  }

  @Test
  @Tag("long")
  void cohortsThatGrowAtTheirOwnPaceAreRecovered() throws IOException {
    writeFish(400, 0, year -> year == 2019 ? 1.06 : year == 2020 ? 0.94 : 1);
    Table summary =
        fit(
            "data: {lengths: lengths.csv, columns: {date: date}}|sampler: {min_ess: 200}|options: {progression: {cohort_effects: true}}");

    assertRecovers(summary, 0.06, Map.of("mu_K", 1.0, "mu_Linf", 30.0));
    assertThat(
            Agreement.figure(summary, "cohort_K[2019]", "mean")
                / Agreement.figure(summary, "cohort_K[2020]", "mean"))
        .isCloseTo(1.06 / 0.94, withinPercentage(3));
  }

  /** The fish are born at 0.3, which is also 1.3 of the year before. */
  @Test
  @Tag("long")
  void agedFishJoinAndAPriorMayPutSpawningInTheNextYear() throws IOException {
    writeFish(200, 0, year -> 1);
    table(
        "ages.csv",
        "age,length",
        40,
        i -> List.of(0.5 + i / 16.0, 30 * (1 - Math.exp(-0.5 - i / 16.0)) + random.nextGaussian()));

    assertRecovers(
        fit(
            "data: {lengths: lengths.csv, ages: ages.csv, columns: {date: date}}|sampler: {min_ess: 200}|priors: {tau: {dist: normal, mean: 1.25, sd: 0.1}}"),
        0.1,
        Map.of("mu_K", 1.0, "mu_Linf", 30.0, "tau", 1.3));
  }

  @Test
  @Tag("long")
  void tooFewAgesVoidTheFit() throws IOException {
    writeFish(200, 0, year -> 1);
    config(
        "data: {lengths: lengths.csv, columns: {date: date}}|options: {progression: {ages: 3, spawnings: 1}}");

    assertThat(here.run("optimize ./growth.yaml --seed 1 --no-report --out ./run").exits(3).err())
        .contains("Raise options.progression.ages");
  }
}
