package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.diagnostics.ReferenceTest.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DIC, WAIC, PSIS-LOO and stacking, against R's loo package and normal models. */
class CriteriaTest {
  @ParameterizedTest
  @ValueSource(strings = {"loglik_1", "loglik_2", "loglik_3"})
  void matchesR(String name) throws IOException {
    JsonNode expected = expected().get("loglik").get(name);
    Draws draws = read(name);
    Waic waic = Waic.of(draws);
    check("elpd", waic.elpd(), expected.at("/waic/elpd_waic"));
    check("se", waic.se(), expected.at("/waic/se_elpd_waic"));
    check("p", waic.effectiveParameters(), expected.at("/waic/p_waic"));
    checkLoo(new Loo(draws, unused -> 1), expected.get("loo_r_eff_1"));
    checkLoo(Loo.of(draws), expected.get("loo_r_eff_estimated"));
    for (int i = 0; i < draws.names().size(); i++) {
      double[] likelihood = Ratios.of(Samples.pooled(draws.of(draws.names().get(i))), 1).shares;
      check("r_eff", Loo.efficiency(likelihood, 4), expected.get("r_eff").get(i));
    }
  }

  @Test
  void stackingMatchesTheConvergedWeights() throws IOException {
    JsonNode expected = expected().get("model_weights");
    List<Loo> cells = new ArrayList<>();
    for (JsonNode name : expected.get("models")) {
      cells.add(new Loo(read(name.asText()), unused -> 1));
    }
    Weights weights = Weights.stacking(cells, new double[] {1, 1, 1});
    check("first", weights.of(0), expected.at("/stacking_converged/0"));
    assertThat(weights.of(1)).isZero();
    check("third", weights.of(2), expected.at("/stacking_converged/2"));

    Weights without = Weights.stacking(cells, new double[] {1, 1, 0});
    assertThat(without.of(2)).isZero();
    assertThat(without.mcse(2)).isZero();

    cells.add(cells.get(0));
    Weights twice = Weights.stacking(cells, new double[] {1, 1, 1, 1});
    assertThat(twice.of(3)).isEqualTo(twice.of(0)).isCloseTo(weights.of(0) / 2, within(1e-9));
  }

  /** The score is concave, so weights are its maximiser if no cell's slope is positive. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-3, 0.1, 3, 1000})
  void stackingFindsTheMaximumHoweverAlikeTheCellsAre(double spread) {
    for (int[] shape : new int[][] {{32, 100}, {1000, 100}, {50, 3}}) {
      double[][] noise = new Simulated(1).ar1(shape[0], shape[1], 0);
      double[][] smooth = new double[shape[0]][shape[1]];
      for (int k = 0; k < shape[0]; k++) {
        for (int i = 0; i < shape[1]; i++) {
          smooth[k][i] = -Math.pow(noise[0][i] - 4.0 * k / shape[0] + 2, 2);
        }
      }
      assertMaximal(Simulated.map(smooth, x -> spread * x));
      Arrays.stream(noise).forEach(cell -> cell[0] -= Vectors.sum(cell));
      assertMaximal(Simulated.map(noise, x -> spread * x));
    }
  }

  @Test
  void errorsMatchTheSpreadOverSeeds() {
    Simulated simulated = new Simulated(2);
    List<Loo> loos = new ArrayList<>();
    List<Weights> separate = new ArrayList<>();
    List<Weights> shared = new ArrayList<>();
    for (int run = 0; run < 200; run++) {
      double[][] z = simulated.ar1(4, 500, 0.6);
      Loo low = normal(z, -0.7);
      loos.add(low);
      double[] equal = {1, 1};
      separate.add(Weights.stacking(List.of(low, normal(simulated.ar1(4, 500, 0.6), 0.7)), equal));
      shared.add(Weights.stacking(List.of(low, normal(z, 0.7)), equal));
    }
    Simulated.assertCalibrated(Simulated.each(loos, Loo::elpd), Simulated.each(loos, Loo::mcse));
    for (List<Weights> runs : List.of(separate, shared)) {
      Simulated.assertCalibrated(
          Simulated.each(runs, w -> w.of(0)), Simulated.each(runs, w -> w.mcse(0)));
    }
  }

  @Test
  void aConstantTermIsExactAndAnUndefinedOneGivesNoWeights() {
    Loo constant = Loo.of(oneTerm(Simulated.constant(1, 100, -900)));
    assertThat(constant.elpd()).isEqualTo(-900);
    assertThat(constant.mcse()).isZero();
    assertThat(constant.unreliable()).isZero();

    double[][] broken = new Simulated(3).ar1(1, 100, 0);
    broken[0][7] = Double.NaN;
    Loo undefined = Loo.of(oneTerm(broken));
    assertThat(undefined.elpd()).isNaN();
    assertThat(undefined.unreliable()).isOne();
    assertThat(Weights.stacking(List.of(constant, undefined), new double[] {1, 1}).of(0)).isNaN();
  }

  @Test
  void dicAddsHalfTheVariance() {
    assertThat(Dic.of(new double[][] {{1, 1}, {1, 5}})).isEqualTo(new Dic(4, 2));
  }

  private static void assertMaximal(double[][] logs) {
    double[] weights = Stacking.solve(logs);
    assertThat(Vectors.sum(weights)).isCloseTo(1, within(1e-12));
    assertThat(Arrays.stream(weights).min().orElseThrow()).isNotNegative();
    double[] slopes = new double[logs.length];
    for (int i = 0; i < logs[0].length; i++) {
      int term = i;
      double[] p = Ratios.of(Arrays.stream(logs).mapToDouble(c -> c[term]).toArray(), 1).shares;
      Vectors.add(slopes, 1 / Vectors.dot(weights, p) / logs[0].length, p);
    }
    assertThat(Arrays.stream(slopes).max().orElseThrow()).isCloseTo(1, within(1e-12));
  }

  /** Nine points from -2 to 2 with unit variance, about a mean that is N(centre, 0.2). */
  private static Loo normal(double[][] z, double centre) {
    return Loo.of(
        new Draws(
            IntStream.range(0, 9).mapToObj(i -> "y" + i).toList(),
            IntStream.range(0, 9)
                .mapToObj(
                    i -> Simulated.map(z, x -> -Math.pow(i / 2.0 - 2 - centre - 0.2 * x, 2) / 2))
                .toArray(double[][][]::new)));
  }

  private static Draws oneTerm(double[][] chains) {
    return new Draws(List.of("y"), new double[][][] {chains});
  }

  private static void checkLoo(Loo loo, JsonNode expected) {
    check("elpd", loo.elpd(), expected.get("elpd_loo"));
    check("se", loo.se(), expected.get("se_elpd_loo"));
    check("p", loo.effectiveParameters(), expected.get("p_loo"));
    int high = 0;
    for (int i = 0; i < expected.get("pareto_k").size(); i++) {
      check("k " + i, loo.paretoK()[i], expected.get("pareto_k").get(i));
      check("term " + i, loo.pointwise()[i], expected.get("pointwise_elpd_loo").get(i));
      high += expected.get("pareto_k").get(i).asDouble() > 2.0 / 3 ? 1 : 0;
    }
    assertThat(loo.unreliable()).isEqualTo(high);
  }

  private static Draws read(String name) throws IOException {
    return ReferenceTest.read(name + ".csv", 4, 250);
  }

  private static JsonNode expected() throws IOException {
    return new ObjectMapper().readTree(ReferenceTest.text("expected.json"));
  }
}
