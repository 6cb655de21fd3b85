package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Curves, groups and individuals, on simulated fish. */
class GrowthCurvesTest extends GrowthCases {
  private static final String AGES = "data: {ages: ages.csv}|";

  private void writeAges() throws IOException {
    table(
        "ages.csv",
        "sex,age,length",
        60,
        i ->
            List.of(
                i % 2 == 0 ? "F" : "M",
                1 + i / 6,
                (i % 2 == 0 ? 66 : 54) * (1 - Math.exp(-0.3 * (1.5 + i / 6.0)))
                    + 2 * random.nextGaussian()));
  }

  /** The lengths at age 3 were worked out from each curve's textbook form, and its limits. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "von-bertalanffy | mu_K: 0.3, mu_Linf: 60, mu_L0: 8 | 38.858377693",
        "gompertz | mu_K: 0.3, mu_Linf: 60, mu_L0: 8 | 26.447089825",
        "logistic | mu_K: 0.3, mu_Linf: 60, mu_L0: 8 | 16.471286154",
        "richards | mu_K: 0.3, mu_Linf: 60, mu_L0: 8, mu_b: 2 | 46.501286898",
        "richards | mu_K: 0.3, mu_Linf: 60, mu_L0: 8, mu_b: 0.001 | 26.460044087",
        "schnute | mu_y1: 20, mu_y2: 55, mu_k: 0.2, mu_b: 0.5 | 31.752610519",
        "schnute | mu_y1: 20, mu_y2: 55, mu_k: 0, mu_b: 0 | 25.041450607",
        "somers | mu_K: 0.3, mu_Linf: 60, mu_t0: -0.3, C: 0.6, ts: 0.2 | 37.089614468",
        "lester | mu_v: 8, mu_g: 0.5, mu_T: 2, mu_t1: -0.5 | 24.000000000"
      })
  void eachCurveHasItsTextbookLength(String curve, String priors, double length)
      throws IOException {
    writeAges();
    Model model = model(AGES + "options: {curve: " + curve + "}|priors: {" + priors + "}");

    assertThat(valueAt(model, Map.of(), "length_at_age[all,3]")).isCloseTo(length, within(1e-8));
  }

  @Test
  void groupingsOfTheSameFishAreWeighedByTheirFit() throws IOException {
    writeAges();
    config(
        "data: {ages: ages.csv, columns: {factors: [sex]}}|grid: {options.effects.all.sex: [pooled, separate]}");
    here.run("grid ./growth.yaml --seed 1 --quiet --min-ess 100 --out ./grid").exits(0);

    assertThat(Workspace.numbers(here.table("grid/grid.csv"), "weight_bic")[1])
        .isGreaterThan(0.999);
    Table contrasts = here.table("grid/contrasts.csv");
    int row = Workspace.texts(contrasts, "quantity").indexOf("length_at_age[10]");
    assertThat(12 * (1 - Math.exp(-0.3 * 11)))
        .isBetween(
            contrasts.column("q2.5").number(row) - 1, contrasts.column("q97.5").number(row) + 1);
    assertThat(Workspace.header(here.table("grid/curves.csv")))
        .containsExactly("group", "age", "q2.5", "q50", "q97.5", "new_q2.5", "new_q97.5");
    assertThat(model("data: {ages: ages.csv, columns: {group: sex}}").data())
        .isEqualTo(model(AGES).data());
  }

  @Test
  void aRecordedConfigKeepsSdsByGroupWhosePriorsAreEqual() throws IOException {
    writeAges();
    config(
        "data: {ages: ages.csv, columns: {factors: [sex]}}|priors: {sigma_age: {F: {dist: half-normal, sd: 5}, M: {dist: half-normal, sd: 5}}}");
    here.run("fit ./growth.yaml --seed 1 --quiet --no-report --min-ess 100 --out ./run").exits(0);

    assertThat(Files.readString(here.path("run/run.json")))
        .containsPattern("\"sigma_age\" : \\{\\s*\"F\"");
  }

  @Test
  void headersThatWouldNameOneEffectAreRefused() throws IOException {
    table("ages.csv", "age,length,fish", 20, i -> List.of(1 + i, 10 + i, i % 3));
    config("data: {ages: ages.csv, columns: {covariates: [fish]}}");

    here.refuses("check ./growth.yaml", "K_fish", "rename it");
  }

  @Test
  void lifeHistoryIsInCentimetres() throws IOException {
    writeAges();
    String priors = "priors: {mu_K: 0.2, mu_Linf: 1000, mu_t0: 0}|";

    assertThat(valueAt(model(AGES + priors + "options: {unit: mm}"), Map.of(), "phi_prime[all]"))
        .isCloseTo(Math.log10(0.2) + 4, within(1e-12));
    assertThat(model(AGES + priors).variables()).noneMatch(name -> name.startsWith("phi_prime"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "factors: [sex] | effects: {K: {sx: pooled}}  | options.effects.K.sx   | sex",
        "factors: [sex] | effects: {K: {sex: linear}} | options.effects.K.sex  | pooled, separate, hierarchical",
        "factors: [sex] | effects: {Lin: {sex: pooled}} | options.effects.Lin  | Linf",
        "covariates: [sex] | unit: cm                 | line 2, column 'sex'   | not a number",
        "age: age       | seasonal: true              | options.seasonal       | curve: somers",
        "age: age       | ageing: {stratified: true}  | options.ageing.stratified | data.design",
        "age: age       | ageing: {shortest: 40}      | line 2, column 'length' | data.where",
        "age: age       | francis: {}                 | options.francis        | data.tags"
      })
  void mistakesNameTheirPlaceAndCure(String columns, String options, String place, String cure)
      throws IOException {
    writeAges();
    config("data: {ages: ages.csv, columns: {" + columns + "}}|options: {" + options + "}");

    here.refuses("check ./growth.yaml", place, cure);
  }

  @Test
  @Tag("long")
  void lesterIsRecovered() throws IOException {
    table(
        "ages.csv",
        "age,length",
        400,
        i -> {
          double age = 0.5 + 11.5 * random.nextDouble();
          double mean = age < 4 ? 8 * (age + 0.5) : 48 - (48 - 36) * Math.pow(1 + 0.5 / 3, 4 - age);
          return List.of(age, mean + 1.2 * random.nextGaussian());
        });

    assertRecovers(
        fit(AGES + "options: {curve: lester}"),
        0.15,
        Map.of("mu_v", 8.0, "mu_g", 0.5, "mu_T", 4.0, "mu_t1", -0.5));
  }

  @Test
  @Tag("long")
  void crossedFactorsCovariatesAndSdsByGroupAreRecovered() throws IOException {
    double[] byYear = {0.2, -0.05, -0.15};
    table(
        "ages.csv",
        "sex,year,warmth,age,length",
        900,
        i -> {
          double warmth = i % 5;
          int age = 1 + random.nextInt(10);
          double K = 0.3 * Math.exp(byYear[i % 3] + 0.1 * (warmth - 2) / Math.sqrt(2));
          boolean female = i % 2 == 0;
          return List.of(
              female ? "F" : "M",
              2001 + i % 3,
              warmth,
              age,
              (female ? 66 : 54) * (1 - Math.exp(-K * (age + 0.5)))
                  + (female ? 3 : 1.5) * random.nextGaussian());
        });
    Table summary =
        fit(
            "data: {ages: ages.csv, columns: {factors: [sex, year], covariates: [warmth]}}|options: {effects: {sigma_age: {sex: separate}, t0: {sex: pooled, year: pooled, warmth: pooled}}}");

    assertRecovers(
        summary,
        0.15,
        Map.of(
            "Linf[F]",
            66.0,
            "Linf[M]",
            54.0,
            "K_year[2001]",
            0.2,
            "K_year[2003]",
            -0.15,
            "K_warmth",
            0.1,
            "K[M 2001]",
            0.3 * Math.exp(0.2),
            "sigma_age[F]",
            3.0,
            "sigma_age[M]",
            1.5));
  }

  @Test
  @Tag("long")
  void tagOutliersAreRecovered() throws IOException {
    table(
        "tags.csv",
        "release,recapture,years",
        800,
        i -> {
          double release = 25 + 25 * random.nextDouble();
          double years = 0.2 + 2 * random.nextDouble();
          double gain = (60 - release) * (1 - Math.exp(-0.3 * years));
          double seen =
              random.nextDouble() < 0.08
                  ? -15 + 50 * random.nextDouble()
                  : 0.5 + gain + Math.hypot(0.2 * gain, 0.6) * random.nextGaussian();
          return List.of(release, release + seen, years);
        });
    double yearly = 1 - Math.exp(-0.3);

    assertRecovers(
        fit(
            "data: {tags: tags.csv}|options: {francis: {lengths: [30, 50], bias: true, outliers: true}}"),
        0.25,
        Map.of(
            "mu_g_alpha",
            30 * yearly,
            "mu_g_beta",
            10 * yearly,
            "nu",
            0.2,
            "sigma_tag",
            0.6,
            "bias",
            0.5,
            "p_outlier",
            0.08));
  }

  @Test
  @Tag("long")
  void ageingErrorIsRecovered() throws IOException {
    table(
        "ages.csv",
        "a,b,c,length",
        500,
        i -> {
          int age = 1 + random.nextInt(4) + random.nextInt(5);
          Supplier<Long> read =
              () -> Math.max(0, Math.round(age * (1 + 0.15 * random.nextGaussian())));
          return List.of(
              read.get(),
              read.get(),
              i % 2 == 0 ? "NA" : read.get(),
              60 * (1 - Math.exp(-0.3 * (age + 0.5))) + 1.5 * random.nextGaussian());
        });

    assertRecovers(
        fit("data: {ages: ages.csv, columns: {readings: [a, b, c]}}"),
        0.08,
        Map.of("mu_K", 0.3, "mu_Linf", 60.0, "reading_cv", 0.15, "sigma_age", 1.5));
  }

  /** A self-test's one replicate has the design of the example, and a posterior about its truth. */
  @ParameterizedTest
  @CsvSource({
    "groups, mu_Linf, 60",
    "individuals, mu_Linf, 60",
    "tags, mu_g_alpha, 10.4",
    "stratified, mu_Linf, 60",
    "progression, mu_K, 0.8"
  })
  @Tag("long")
  void eachExampleFindsItsTruthAndCanBeSimulatedAgain(String name, String variable, double truth)
      throws IOException {
    here.run("init growth ./demo").exits(0);
    here.run("fit ./demo/" + name + ".yaml --seed 1 --quiet --min-ess 200 --out ./run").exits(0);
    assertRecovers(here.table("run/summary.csv"), 0.08, Map.of(variable, truth));

    here.run("simulate ./run --replicates 1 --seed 1 --quiet --min-ess 200 --out ./test").exits(0);
    assertThat(Agreement.figure(here.table("test/selftest.csv"), variable, "relative_error"))
        .isCloseTo(0, within(0.15));
  }
}
