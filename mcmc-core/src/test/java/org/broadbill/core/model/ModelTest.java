package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.core.testing.Estimate.assertMoments;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Target;
import org.broadbill.core.testing.Labels;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class ModelTest {
  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  /** x[t] = x[t-1] / 2 + N(0, 1) from x[1] = start; ln y = x[2], x[3] + N(0, 0.5). */
  private static ModelBuilder chain(Prior start) {
    ModelBuilder model = new ModelBuilder();
    Expr first = model.parameter("start", Domain.REAL, start);
    Expr sd = model.parameter("sd", Domain.POSITIVE, Prior.fixed(0.5));
    Expr x = model.states("x", Labels.upTo(3), first, last -> Normal.of(last.over(2), Expr.of(1)));
    model.observe(
        "y", List.of("2", "3"), new double[] {2, 5}, LogNormal.of(x.slice(1, 3).exp(), sd));
    model.derive("root", first.sqrt());
    model.derive("twice", Labels.upTo(3), x.times(2));
    model.event("fell", x.at(2).below(first));
    return model;
  }

  private List<Map<String, Double>> simulate(Map<String, Double> given) {
    Model model = chain(Prior.normal(8, 2)).build();
    return Stream.generate(() -> model.simulate(given, random)).limit(3000).toList();
  }

  private static double[][] column(
      List<Map<String, Double>> draws, ToDoubleFunction<Map<String, Double>> quantity) {
    return new double[][] {draws.stream().mapToDouble(quantity).toArray()};
  }

  @Test
  void simulationDrawsFromThePriorPredictive() {
    List<Map<String, Double>> draws = simulate(Map.of());
    assertThat(draws.get(0)).containsOnlyKeys("start", "sd", "x[2]", "x[3]", "y[2]", "y[3]");
    assertMoments("start", column(draws, d -> d.get("start")), 8, 2);
    assertMoments("x[2]", column(draws, d -> d.get("x[2]")), 4, Math.sqrt(2));
    assertMoments("x[3]", column(draws, d -> d.get("x[3]")), 2, Math.sqrt(1.5));
    assertMoments("error", column(draws, d -> Math.log(d.get("y[3]")) - d.get("x[3]")), 0, 0.5);
  }

  @Test
  void simulationKeepsWhatIsGiven() {
    List<Map<String, Double>> draws = simulate(Map.of("start", 1.0, "x[2]", -6.0));
    assertThat(column(draws, d -> d.get("x[2]"))[0]).containsOnly(-6);
    assertMoments("x[3]", column(draws, d -> d.get("x[3]")), -3, 1);
    assertMoments("ln y[2]", column(draws, d -> Math.log(d.get("y[2]"))), -6, 0.5);
  }

  @Test
  void simulationNeedsAPriorToDrawFrom() {
    Model improper = chain(Prior.uniform()).build();
    assertThatThrownBy(() -> improper.simulate(Map.of(), random))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("start has an improper prior");
    assertThat(improper.simulate(Map.of("start", 3.0), random)).containsEntry("start", 3.0);
    ModelBuilder tilted = new ModelBuilder();
    tilted.factor("tilt", tilted.parameter("x", Domain.REAL, Prior.normal(0, 1)));
    assertThatIllegalStateException().isThrownBy(() -> tilted.build().simulate(Map.of(), random));
  }

  @Test
  void derivesVariablesEventsAndLikelihoodsForEachDraw() {
    Model model = chain(Prior.normal(0, 1)).build();
    Draws unknowns =
        new Draws(
            List.of("x[3]", "x[2]", "sd", "start"),
            new double[][][] {{{3}, {2}}, {{1}, {0}}, {{0.5}, {0.5}}, {{4}, {-1}}});
    List<String> wanted = List.of("y[3]", "twice[3]", "fell", "root", "deviance", "x[1]");
    Draws derived = model.derive(unknowns, wanted);
    assertThat(derived.names()).isEqualTo(wanted);
    assertThat(derived.of("x[1]")).isDeepEqualTo(new double[][] {{4}, {-1}});
    assertThat(derived.of("twice[3]")).isDeepEqualTo(new double[][] {{6}, {4}});
    assertThat(derived.of("fell")).isDeepEqualTo(new double[][] {{1}, {0}});
    assertThat(derived.of("root")[0]).containsExactly(2);
    assertThat(derived.of("root")[1][0]).isNaN();
    assertThat(derived.of("y[3]")[1][0]).isCloseTo(logLikelihood(5, 2), within(1e-12));
    assertThat(derived.of("deviance")[0][0])
        .isCloseTo(-2 * (logLikelihood(2, 1) + logLikelihood(5, 3)), within(1e-12));
    assertThatIllegalArgumentException().isThrownBy(() -> model.derive(unknowns, List.of("none")));
  }

  @Test
  void theDensityIsTheSumOfItsTermsWithTheirConstants() {
    Target.Evaluator posterior = chain(Prior.normal(8, 2)).build().posterior().newEvaluator();
    double[] point = {0.3, -0.4, 1.1};
    double[] values = new double[4];
    posterior.report(point, values);
    assertThat(values).containsExactly(0.3, 0.5, -0.4, 1.1);
    double states = normal(-0.4, 0.15, 1) + normal(1.1, -0.2, 1);
    double data = logLikelihood(2, -0.4) + logLikelihood(5, 1.1);
    assertThat(posterior.logDensity(point))
        .isCloseTo(normal(0.3, 8, 2) + states + data, within(1e-12));
  }

  @Test
  void aNegativeSdIsImpossible() {
    ModelBuilder model = new ModelBuilder();
    Expr sd = model.parameter("sd", Domain.REAL, Prior.normal(1, 1));
    model.observe("y", Labels.upTo(1), new double[] {1}, Normal.of(Expr.of(0), sd));
    assertThat(model.build().posterior().newEvaluator().logDensity(new double[] {-1}))
        .isEqualTo(Double.NEGATIVE_INFINITY);
  }

  private static double logLikelihood(double y, double state) {
    return normal(Math.log(y), state, 0.5) - Math.log(y);
  }

  private static double normal(double x, double mean, double sd) {
    return new NormalDistribution(mean, sd).logDensity(x);
  }
}
