package org.broadbill.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Draws;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against R's posterior and coda packages; make.R wrote the draws and expected.json. */
class ReferenceTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "well_mixed", "strong_ar1", "antithetic", "stuck_chain",
        "heavy_tailed", "different_scales", "odd_length", "ties_constant"
      })
  void matchesR(String name) throws IOException {
    JsonNode reference = new ObjectMapper().readTree(text("expected.json")).get("cases").get(name);
    Draws draws =
        read(
            reference.get("file").asText(),
            reference.get("chains").asInt(),
            reference.get("iterations").asInt());
    List<Summary> summaries = Summary.of(draws);
    assertThat(summaries).hasSize(reference.get("variables").size());
    // The constant in ties_constant stops R.
    if (!name.equals("ties_constant")) {
      check(name, MultivariateGelmanRubin.of(draws).factor(), reference.get("gelman_multivariate"));
    }
    for (Summary summary : summaries) {
      double[][] x = draws.of(summary.variable());
      Map<String, Double> statistics = statistics(summary, x);
      if (summary.variable().equals("tiny")) {
        // R mistakes its squares for a constant. ConvergenceTest holds it to a change of units.
        statistics.remove("/mcse_sd");
      }
      JsonNode expected = reference.get("variables").get(summary.variable());
      statistics.forEach(
          (path, value) -> check(summary.variable() + path, value, expected.at(path)));
      // R also takes the spectrum of "tiny" for 0. StationarityTest holds it to a change of units.
      for (int chain = 0; chain < x.length && !summary.variable().equals("tiny"); chain++) {
        checkChain(
            summary.variable() + " " + chain, x[chain], expected.get("per_chain").get(chain));
      }
      assertThat(Summary.of(summary.variable(), x)).isEqualTo(summary);
      assertThat(Convergence.rhat(x)).isEqualByComparingTo(summary.rhat());
      assertThat(Convergence.essBulk(x)).isEqualByComparingTo(summary.essBulk());
      assertThat(Convergence.essTail(x)).isEqualByComparingTo(summary.essTail());
      assertThat(Convergence.mcseMean(x)).isEqualByComparingTo(summary.mcseMean());
    }
  }

  private static void checkChain(String label, double[] chain, JsonNode expected) {
    Stationarity tests = Stationarity.of(chain);
    Map.of(
            "/spectrum0_ar/spec", Spectrum.atZero(chain),
            "/geweke_z", tests.gewekeZ(),
            "/heidel/stest", tests.stationary() ? 1.0 : 0.0,
            "/heidel/start", tests.start(),
            "/heidel/pvalue", tests.pValue(),
            "/heidel/htest", !tests.stationary() ? Double.NaN : tests.precise() ? 1.0 : 0.0,
            "/heidel/mean", tests.mean(),
            "/heidel/halfwidth", tests.halfWidth())
        .forEach((path, value) -> check(label + path, value, expected.at(path)));
  }

  private static Map<String, Double> statistics(Summary summary, double[][] x) {
    Map<String, Double> byPath = new LinkedHashMap<>();
    byPath.put("/mean", summary.mean());
    byPath.put("/sd", summary.sd());
    byPath.put("/quantiles/q2.5", summary.q2_5());
    byPath.put("/quantiles/q50", summary.q50());
    byPath.put("/quantiles/q97.5", summary.q97_5());
    byPath.put("/rhat", summary.rhat());
    byPath.put("/ess_bulk", summary.essBulk());
    byPath.put("/ess_tail", summary.essTail());
    byPath.put("/ess_basic", Convergence.essBasic(x));
    byPath.put("/mcse_mean", summary.mcseMean());
    byPath.put("/mcse_sd", Convergence.mcseSd(x));
    for (int percent : new int[] {5, 50, 95}) {
      byPath.put("/mcse_quantile/mcse_q" + percent, Convergence.mcseQuantile(x, percent / 100.0));
    }
    byPath.put("/gelman/point", summary.gelmanRubin().point());
    byPath.put("/gelman/upper", summary.gelmanRubin().upper());
    return byPath;
  }

  static void check(String label, double actual, JsonNode expected) {
    if (expected.isNumber()) {
      double value = expected.doubleValue();
      assertThat(actual).as(label).isCloseTo(value, within(1e-8 * Math.abs(value)));
    } else {
      assertThat(expected.asText()).as(label).isIn("NA", "NaN");
      assertThat(actual).as(label).isNaN();
    }
  }

  static Draws read(String file, int chains, int iterations) throws IOException {
    List<String[]> rows = text(file).lines().map(line -> line.split(",")).toList();
    List<String> names = List.of(rows.get(0)).subList(3, rows.get(0).length);
    double[][][] values = new double[names.size()][chains][iterations];
    for (String[] row : rows.subList(1, rows.size())) {
      for (int v = 0; v < names.size(); v++) {
        values[v][Integer.parseInt(row[0]) - 1][Integer.parseInt(row[1]) - 1] =
            Double.parseDouble(row[3 + v]);
      }
    }
    return new Draws(names, values);
  }

  static String text(String resource) throws IOException {
    try (var in = ReferenceTest.class.getResourceAsStream("/" + resource)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
