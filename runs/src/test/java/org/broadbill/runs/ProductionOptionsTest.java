package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.broadbill.runs.Workspace.STOCK;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.core.Target;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;
import org.broadbill.diagnostics.Convergence;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductionOptionsTest extends InWorkspace {
  private static final double[] CATCH = {8, 16, 22, 23, 18, 9, 0, 6};
  private static final double[][] INDEX = {
    {0.93, 0.9, 0.78, 0.7, 0.55, 0.52, 0.6, 0.7}, {0, 17, 16, 0, 12, 9, 0, 15}
  };

  private Model model(String lines) throws IOException {
    here.write("a.yaml", STOCK + lines);
    return Config.read(here.path("a.yaml"), SamplerBlock.NONE).cells().get(0).model();
  }

  /**
   * Every option at once, against the equations written out afresh. Only differences count, so
   * constants are left out.
   */
  @Test
  void theDensityFollowsTheEquations() throws IOException {
    Target target =
        model(
                """
      options: {form: jabba, bmsy_k: 0.4, shape_log_sd: 0.3, process_error_from: 2003, low_biomass_limit: 0.8, catch_error: 0.15, normalize_indices: true,
        shared_q: {all: [A, B]}, shared_tau2: {one: [B, A]}, fixed_obs_error: 0.2, index_df: 4, soft_bounds: {P: [0.75, 0.9], K: [0, 100], sigma: [0, 0.05], tau: [0.3, 1]}}
      priors: {K: {dist: lognormal, median: 120, log_sd: 0.4}, B_Bmsy: {2006: {dist: lognormal, median: 1.2, log_sd: 0.25}}}
      """)
            .posterior();
    Target.Evaluator density = target.newEvaluator();
    SplittableRandom random = new SplittableRandom(1);
    DoubleSummaryStatistics differences = new DoubleSummaryStatistics();
    for (int point = 0; point < 20; point++) {
      double[] x = random.doubles(target.dimension(), -0.3, 0.3).toArray();
      double[] centres = {4.7, -1, 0.2, -0.1, -6, 0, -3};
      for (int i = 0; i < x.length; i++) {
        x[i] += i < centres.length ? centres[i] : -0.2;
      }
      double[] values = new double[target.names().size()];
      density.report(x, values);
      differences.accept(
          density.logDensity(x) - inCoordinates(name -> values[target.names().indexOf(name)]));
    }
    assertThat(differences.getMax() - differences.getMin()).isLessThan(1e-8);
  }

  /** The density of the logarithms of the positive unknowns, and of the standardised effects. */
  private static double inCoordinates(ToDoubleFunction<String> of) {
    double K = of.applyAsDouble("K");
    double r = of.applyAsDouble("r");
    double m = of.applyAsDouble("m");
    double psi = of.applyAsDouble("psi");
    double sigma2 = of.applyAsDouble("sigma2");
    double q = of.applyAsDouble("q[all]");
    double tau2 = of.applyAsDouble("tau2[one]");
    double total =
        bell(K / 120, 0.4)
            + bell(r / 0.2, 0.5)
            + bell(m / 1.188, 0.3)
            + bell(psi / 0.9, Math.sqrt(Math.log(1.0625)))
            - 4 * Math.log(sigma2)
            - 0.01 / sigma2
            - 0.001 * Math.log(tau2)
            - 0.001 / tau2
            + Math.log(q)
            + outside(K, 0, 100)
            + outside(Math.sqrt(sigma2), 0, 0.05)
            + outside(Math.sqrt(tau2), 0.3, 1);
    double expected = psi;
    for (int t = 0; t < CATCH.length; t++) {
      double P = of.applyAsDouble(t == 0 ? "P1[2001]" : "P[" + (2001 + t) + "]");
      double z = of.applyAsDouble("catch_z[" + (2001 + t) + "]");
      double sd = t < 2 ? 0.01 : Math.sqrt(sigma2);
      total +=
          bell(P / expected, sd)
              - Math.log(sd)
              - z * z / 2
              + outside(P, 0.75, 0.9)
              + (t == 5 ? bell(P / Math.pow(m, -1 / (m - 1)) / 1.2, 0.25) : 0);
      for (double[] series : INDEX) {
        double error =
            Math.log(
                series[t]
                    / Arrays.stream(series).filter(value -> value > 0).average().orElseThrow()
                    / (q * K * P));
        total +=
            series[t] == 0
                ? 0
                : -2.5 * Math.log(1 + error * error / (0.04 + tau2) / 4)
                    - Math.log(0.04 + tau2) / 2;
      }
      expected =
          Math.max(
              0.001,
              P
                  + r / (m - 1) * P * (1 - Math.pow(P, m - 1)) * Math.min(1, P / 0.8)
                  - CATCH[t] * Math.exp(0.15 * z) / K);
    }
    return total;
  }

  private static double bell(double ratio, double logSd) {
    return -Math.pow(Math.log(ratio) / logSd, 2) / 2;
  }

  private static double outside(double x, double lower, double upper) {
    return -500 * Math.pow(Math.log(x / Math.max(lower, Math.min(upper, x))), 2);
  }

  /**
   * With r = 0.4. Fox's curve tops at 1/e with Hmsy = r; M = 3 gives 4^(-1/3), and m = 0.5 gives
   * 0.25.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
    curve: schaefer # 0.5 # 0.2
    curve: fox # 0.367879441 # 0.4
    form: jabba # 0.5 # 0.2
    form: jabba, curve: pella-tomlinson # 0.399981781 # 0.336700337
    form: jabba, curve: fox # 0.368063304 # 0.399600400
    bmsy_k: 0.629960525 # 0.629960525 # 0.3
    bmsy_k: 0.25, parameters: jabba # 0.25 # 0.8
    """)
  void eachCurveHasItsReferencePoints(String options, double pMsy, double hMsy) throws IOException {
    Model model = model("priors: {r: 0.4}|options: {" + options + "}");
    Draws point =
        new Draws(
            model.unknowns(),
            model.unknowns().stream()
                .map(
                    name ->
                        new double[][] {
                          {
                            model.priors().containsKey(name) && model.priors().get(name).isFixed()
                                ? model.priors().get(name).mean()
                                : 1
                          }
                        })
                .toArray(double[][][]::new));
    Draws top = model.derive(point, List.of("Pmsy", "Hmsy", "MSY"));
    assertThat(new double[] {top.of("Pmsy")[0][0], top.of("Hmsy")[0][0]})
        .containsExactly(new double[] {pMsy, hMsy}, within(1e-7));
    Draws curve =
        model.derive(
            point,
            model.auxiliaries().stream().filter(name -> name.startsWith("surplus")).toList());
    assertThat(curve.names().stream().mapToDouble(name -> curve.of(name)[0][0]).max().orElseThrow())
        .isCloseTo(top.of("MSY")[0][0], withinPercentage(0.2));
  }

  @Test
  void catchOnlyFollowsItsPriorOnDepletionInAFitAndAGrid() throws IOException {
    String config =
        "model: production|data: {catch: catch.csv}|options: {catch_only: true, curve: schaefer}|priors: {r: {dist: lognormal, median: 0.3, cv: 0.3}, P: {2008: {dist: lognormal, median: 0.4, cv: 0.02}}}";
    here.write("a.yaml", config);
    assertThat(here.run("fit ./a.yaml --seed 1 --min-ess 400 --out ./fit").exits(0).out())
        .contains("No index is fitted", "P[2008]");
    assertThat(Agreement.figure(here.table("fit/summary.csv"), "P[2008]", "q50"))
        .isCloseTo(0.4, within(0.008));
    here.write("a.yaml", config + "|grid: {priors.r.median: [0.3, 0.4]}");
    assertThat(here.run("grid ./a.yaml --out ./grid" + Workspace.BRIEF).exits(3).err())
        .contains("fit no observations")
        .doesNotContain("fault");
  }

  @Test
  void anUnderreportedCatchIsNeverBelowItsReport() throws IOException {
    here.write(
        "catch.csv",
        "year,catch,spread|2001,8,0.3|2002,16,0|2003,22,0.1|2004,23,0.1|2005,18,0.1|2006,9,0.1|2007,0,0.1|2008,6,0.75");
    here.write(
        "a.yaml",
        STOCK.replace("}", ", columns: {catch_cv: spread}}")
            + Workspace.PRIORS
            + "options: {catch_underreported: true}");
    here.run("fit ./a.yaml --seed 1 --out ./out").exits(0);
    Table summary = here.table("out/summary.csv");
    assertThat(Workspace.numbers(here.table("out/draws.csv"), "C[2002]")).containsOnly(16);
    assertThat(
            Arrays.stream(Workspace.numbers(here.table("out/draws.csv"), "C[2001]"))
                .min()
                .orElseThrow())
        .isGreaterThan(8);
    // No datum bears on the last catch, so its median is 6 exp(0.6745 sqrt(ln(1 + 0.75^2))).
    assertThat(Agreement.figure(summary, "C[2008]", "q50"))
        .isCloseTo(
            9.415,
            within(
                4
                    * Convergence.mcseQuantile(
                        Agreement.chains(here.table("out/draws.csv"), "C[2008]"), 0.5)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
    options: {curve: fox}|priors: {M: 1} # priors.M: # priors.m
    options: {curve: schaefer}|priors: {M: 2} # priors.M: # Remove one
    priors: {m: 2} # priors.m: # Did you mean 'M'?
    priors: {psi: 1} # priors.psi: # first_state: process
    options: {form: jabba}|priors: {P1: 1} # priors.P1: # priors.psi
    options: {bmsy_k: 0.3} # options.bmsy_k: # parameters: jabba
    options: {bmsy_k: 40} # options.bmsy_k: # from 0.1 to 0.9
    options: {shape_log_sd: 0.3} # options.shape_log_sd: # bmsy_k
    options: {catch_underreported: true} # options.catch_underreported: # catch_error
    options: {catch_only: true} # options.catch_only: # Remove it
    options: {process_error_from: 1990} # options.process_error_from: # year of the catch table
    options: {shared_q: {g: [A, C]}} # options.shared_q.g: # A, B
    options: {shared_q: {g: [A], h: [A]}} # options.shared_q.h: # twice
    options: {soft_bounds: {P: [1.3, 0.02]}} # options.soft_bounds.P: # [0.02, 1.3]
    priors: {P: {1990: {dist: lognormal, median: 1, cv: 1}}} # priors.P.1990: # 2001 to 2008
    priors: {P: {2005: 0.5}} # priors.P.2005: # lognormal
    priors: {P: {dist: lognormal, median: 1, cv: 1}} # priors.P: # give a year
    """)
  void whatCannotApplyIsRefused(String lines, String place, String cure) throws IOException {
    here.write("bad.yaml", STOCK + lines);
    here.refuses("check ./bad.yaml", "bad.yaml, line", place, cure);
  }

  /**
   * JABBA's BmsyK of 0.4 gives m = 1.188. A config that states its shape, as a stored one does,
   * keeps it.
   */
  @Test
  void jabbasPellaCurveHasItsDefaultShapeUnlessOneIsGiven() throws IOException {
    String pella = "options: {form: jabba, curve: pella-tomlinson}";
    assertThat(model(pella).priors()).containsEntry("m", Prior.fixed(1.188));
    assertThat(here.run("fit ./a.yaml --no-report --out ./out" + Workspace.BRIEF).out())
        .contains("JABBA's default Bmsy/K of 0.4");
    assertThat(here.json("out/run.json").at("/config/options/bmsy_k").asDouble()).isEqualTo(0.4);
    assertThat(model("options: {form: jabba, shape_log_sd: 0.3}").priors())
        .containsEntry("m", Prior.lognormalWithLogSd(1.188, 0.3));
    assertThat(model(pella + "|priors: {m: {dist: lognormal, median: 2, log_sd: 0.3}}").priors())
        .containsEntry("m", Prior.lognormalWithLogSd(2, 0.3));
    assertThat(model("options: {parameters: jabba}").priors())
        .containsEntry("m", Prior.lognormalWithLogSd(2, 0.3));
  }

  /** The manual's forms of a range for q, and of a catch.cv of 0.5 by year. */
  @Test
  void jabbasRangeOfQAndCatchErrorsCarryOver() throws IOException {
    here.write(
        "catch.csv",
        Files.readString(here.path("catch.csv"))
            .replace("catch", "catch,cv")
            .replaceAll("(?m)^(2.*)$", "$1," + Math.sqrt(Math.expm1(0.25))));
    here.write(
        "a.yaml",
        STOCK.replace("}", ", columns: {catch_cv: cv}}")
            + "options: {form: jabba}|priors: {q: {A: {dist: uniform, lower: 0.001, upper: 0.1}}}");
    Model model = Config.read(here.path("a.yaml"), SamplerBlock.NONE).cells().get(0).model();

    assertThat(model.priors().get("q[A]").mean()).isCloseTo(0.0505, within(1e-9));
    assertThat(
            model.derive(Draws.single(model.unknowns(), name -> 1), List.of("C[2001]"))
                .of("C[2001]")[0][0])
        .isCloseTo(8 * Math.exp(0.5), within(1e-9));
    assertThat(here.run("check ./a.yaml").exits(0).out()).contains("JABBA takes its catch.cv");
  }
}
