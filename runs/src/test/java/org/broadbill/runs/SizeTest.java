package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.broadbill.runs.Agreement.figure;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.numbers;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Optimum;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.config.SingleConfig;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The size model on its simulated example. */
class SizeTest extends InWorkspace {
  @BeforeEach
  void writeExample() {
    here.run("init size ./crab").exits(0);
  }

  @Test
  void theModeIsNearTheTruthOfASeparateSimulator() throws IOException {
    here.run("check ./crab/grid.yaml").exits(0);
    here.run("optimize ./crab/fit.yaml --seed 1 --no-report --out ./out").exits(0);
    Map<String, Double> truth =
        new HashMap<>(
            Map.of(
                "selectivity_50[pot]",
                115.0,
                "retention_50[pot]",
                130.0,
                "molt_size[male]",
                125.0,
                "growth_scale[male]",
                1.2,
                "increment[female,first]",
                13.0,
                "recruit_size",
                70.0));
    double[] biomass = numbers(here.table("crab/truth.csv"), "MMB");
    IntStream.range(0, 20).forEach(t -> truth.put("MMB[" + (2000 + t) + "]", biomass[t]));
    Table found = here.table("out/estimates.csv");
    truth.forEach(
        (name, value) ->
            assertThat(figure(found, name, "estimate"))
                .as(name)
                .isCloseTo(value, within(3.5 * figure(found, name, "se"))));
  }

  /**
   * The truth is a typical stock with one unknown moved. The refit must find that too, with an
   * error well under the move.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "options: {fleets: {survey: {selectivity: {form: coefficients}}}}|selectivity_logit[survey,60]|-4|0.5",
        "options: {fleets: {survey: {selectivity: {form: coefficients, differences: 2}}}}|selectivity_logit[survey,70]|-1.5|0.4",
        "{options: {natural_mortality: {form: walk}}, priors: {sd_M: 0.4}}|M_dev[2010]|0.8|0.35",
        "{options: {natural_mortality: {form: spline, years: [2007, 2013]}}, priors: {sd_M: 0.3}}|M_dev[2007]|0.15|0.05",
        "{options: {natural_mortality: {sizes: [120]}}, priors: {M: {dist: lognormal, median: 0.3, cv: 1}}}|M[120]|0.4|0.07",
        "options: {fleets: {survey: {extra_cv: true}}}|extra_cv[survey]|0.4|0.12",
        "options: {compositions: {likelihood: robust}}|selectivity_50[pot]|105|2",
        "options: {compositions: {likelihood: dirichlet, pool_below: {male: 80}, pool_from: {female: 120}}, fleets: {pot: {compositions: {likelihood: multinomial}}}}|theta[trawl]|0.3|0.06",
        "options: {growth: postmolt}|increment[male,last]|11|1",
        "{options: {recruitment: beverton-holt, start: unfished, male_share: 0.5, reference: {recruits: equilibrium}}}|recruit_dev[2008]|1.5|0.3"
      })
  @Tag("long")
  void anOptionRecoversWhatItSimulated(
      String settings, String moved, double value, double mostError) throws IOException {
    // Fewer years than the example's, with much better data.
    for (String file : List.of("catch", "index", "compositions")) {
      here.write(
          "crab/" + file + ".csv",
          Files.readString(here.path("crab/" + file + ".csv"))
              .replaceAll("(?m)^200[0-3],.*\n", "")
              .replaceAll("(?m),0\\.\\d+$", ",0.03")
              .replaceAll("([a-z]),100,", "$1,1000,"));
    }
    Config config = variant(settings);
    Model model = config.cells().get(0).model();
    SingleConfig.Replicate made =
        config
            .single(
                SamplerBlock.NONE,
                Draws.single(
                    model.unknowns(), name -> name.equals(moved) ? value : typical(model, name)))
            .simulate(1);
    Optimum refit = made.cell().get().model().optimize(1, 1);
    assertThat(refit.warnings()).isEmpty();
    assertThat(refit.estimates())
        .filteredOn(each -> List.of(moved, "MMB[2019]", "F_SPR", "B_SPR").contains(each.variable()))
        .hasSize(4)
        .allSatisfy(
            each -> {
              assertThat(each.value())
                  .as(each.variable())
                  .isCloseTo(made.truth().get(each.variable()), within(3.5 * each.se()));
              assertThat(each.se())
                  .as(each.variable())
                  .isLessThan(each.variable().equals(moved) ? mostError : 0.5 * each.value());
            });
  }

  /** Whatever the start, a constant F_SPR without noise must lead to B_SPR and its yield. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "options: {reference: {allocation: fixed-ratios}}",
        "options: {recruitment: beverton-holt, reference: {recruits: equilibrium}}"
      })
  void aLongProjectionSettlesAtTheReferencePoints(String settings) throws IOException {
    Cell cell = variant(settings).cells().get(0);
    Draws point = Draws.single(cell.model().unknowns(), name -> typical(cell.model(), name));
    List<Policy> policies =
        new ArrayList<>(
            Collections.nCopies(150, new Policy(Policy.Kind.RATE, 1, Policy.Basis.MSY, 0, 0)));
    policies.add(new Policy(Policy.Kind.CATCH, 1, Policy.Basis.MSY, 0, 0));
    Projection.Year last =
        cell.analysis()
            .projection()
            .orElseThrow()
            .run(point, policies, new Projection.Noise(false, 0), Streams.of(1, 0, 1).get(0))
            .get(151);
    assertThat(last.biomass().values()[0])
        .isCloseTo(
            cell.model().derive(point, List.of("B_SPR")).of("B_SPR")[0][0], withinPercentage(1e-4));
    assertThat(last.pressure().values()[0]).isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "options: {natural_mortality: {form: steps, years: [2010]}}",
        "{data: {last_year: 2015}, options: {natural_mortality: {form: steps, years: [2010, 2018]}}}"
      })
  void aLoneStepInMIsEstimated(String settings) throws IOException {
    assertThat(variant(settings).cells().get(0).model().unknowns()).contains("M_dev[2010]");
  }

  @Test
  void whereNoFReachesTheTargetTheRunSaysSo() throws IOException {
    variant("options: {reference: {spr: 0.99}}");
    assertThat(here.run("fit ./crab/x.json --out ./out --no-report" + BRIEF).out())
        .contains("No F gives 99.0% SPR");
    assertThat(here.json("out/run.json").get("probabilities").get("B < B_SPR in 2019").asDouble())
        .isEqualTo(1);
    assertThat(figure(here.table("out/summary.csv"), "OFL", "mean")).isNaN();
    assertThat(figure(here.table("out/summary.csv"), "F_SPR_by_rule[fixed-ratios]", "mean"))
        .isPositive();
  }

  @Test
  void peelsDropTheLaterPeriodsAndHindcastTheSurvey() throws IOException {
    variant(
        "{data: {first_year: 2010}, options: {natural_mortality: {form: steps, years: [2012, 2019]}, fleets: {survey: {selectivity: {changes: [2019]}}}}, priors: {selectivity_50: {'survey,2019': 75}}}");
    here.run("retro ./crab/x.json --optimize --peels 2 --leave-out --no-report --out ./out")
        .exits(0);
    assertThat(Workspace.texts(here.table("out/mohn.csv"), "variable"))
        .contains("F_SPR")
        .doesNotContain("OFL");
    assertThat(numbers(here.table("out/mase.csv"), "forecasts")).containsExactly(2, 2);
    Table forecasts = here.table("out/hindcast.csv");
    for (int row = 0; row < 4; row++) {
      assertThat(
              Math.log(
                  forecasts.column("predicted").number(row)
                      / forecasts.column("observed").number(row)))
          .isCloseTo(0, within(3.5 * 0.2));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sizes.csv|(?m)^male,80,90|male,82,90|sizes.csv, line 4|no gap",
        "compositions.csv|(2000,survey,male,all,new,100),70,80|$1,70,85|compositions.csv, line 4|no gap",
        "compositions.csv|2000,survey,male,all,new,100,150,.*\\n|''|compositions.csv, line 10|cover 60 to 160",
        "compositions.csv|2000,survey,male,all,new,100|2000,survey,male,all,new,-100|compositions.csv, line 2|sample_size",
        "compositions.csv|2000,survey,male,all,new|2000,servey,male,all,new|compositions.csv, line 2|Did you mean 'survey'",
        "catch.csv|2000,pot,male,retained|2000,pot,male,kept|catch.csv, line 2|retained (1)",
        "fit.yaml|trawl: |trowl: |options.fleets.trowl|Did you mean 'trawl'",
        "fit.yaml|discard_mortality: 0.8|''|trawl.discard_mortality|required",
        "fit.yaml|  M: 0.2|  kappa: 5|priors.M|required",
        "fit.yaml|  q: |  kappa: |priors.kappa|no such parameter"
      })
  void aMistakeGetsOneMessage(
      String file, String pattern, String replacement, String place, String problem)
      throws IOException {
    here.write(
        "crab/" + file,
        Files.readString(here.path("crab/" + file)).replaceAll(pattern, replacement));
    here.refuses("fit ./crab/fit.yaml --out ./out" + BRIEF, place, problem);
  }

  /**
   * The median of each prior, but for a busy pot fishery and a small trawl one. Coefficients rise
   * with size.
   */
  private static double typical(Model model, String name) {
    return name.startsWith("F_mean")
        ? (name.contains("pot") ? 0.4 : 0.03)
        : name.startsWith("selectivity_logit")
            ? (Double.parseDouble(name.replaceAll("\\D", "")) - 80) / 15
            : model.priors().containsKey(name) ? model.priors().get(name).quantile(0.5) : 0;
  }

  private Config variant(String settings) throws IOException {
    here.write(
        "crab/x.json",
        Cases.with(
                Cases.with(
                    Cases.yaml(Files.readString(here.path("crab/fit.yaml"))), "sampler: {seed: 1}"),
                settings)
            .toString());
    return Config.read(here.path("crab/x.json"), SamplerBlock.NONE);
  }
}
