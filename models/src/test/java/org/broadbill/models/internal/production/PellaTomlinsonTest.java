package org.broadbill.models.internal.production;

import static java.lang.Math.log;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.broadbill.models.internal.production.Stock.CATCH;
import static org.broadbill.models.internal.production.Stock.in;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.ProductionFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model with its default priors, against its equations written out in plain arithmetic. */
class PellaTomlinsonTest {
  private static final int LAST = CATCH.length - 1;
  private static final String FLOOR = "Expected P hits the floor of 0.001 in some year";
  private static final String NO_FMSY = "Hmsy >= 1, so that Fmsy does not exist";

  private final Stock stock = new Stock();
  private final Model model = stock.model(null, Map.of(), 1);

  /** With K fixed at 20, the largest catches would empty the stock, so the starts have to move. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void logDensityFollowsTheEquations(boolean smallK) {
    Model fitted = smallK ? withK(Prior.fixed(20)) : model;
    Target target = fitted.posterior();
    Target.Evaluator density = target.newEvaluator();
    UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
    List<String> free = new ArrayList<>(List.of("r", "M", "sigma2"));
    Stock.SERIES.forEach(s -> free.addAll(List.of("q[" + s + "]", "tau2[" + s + "]")));
    for (int t = 0; t <= LAST; t++) {
      free.add(in("P", t));
    }
    if (!smallK) {
      free.add("K");
    }
    assertThat(target.dimension()).isEqualTo(free.size());

    List<Double> constants = new ArrayList<>();

    for (int point = 0; point < 8; point++) {
      double[] x = new double[target.dimension()];
      density.start(random, x);
      Map<String, Double> at = report(target, density, x);
      double expected = logDensityOfLogs(at) + logJacobian(target, density, x, free);
      constants.add(density.logDensity(x) - expected);
    }
    assertThat(constants).allSatisfy(c -> assertThat(c).isCloseTo(constants.get(0), within(1e-5)));
  }

  @Test
  void aPathHasZeroDensityJustWhenAPastCatchCouldNotBeTaken() {
    Target target = model.posterior();
    Target.Evaluator density = target.newEvaluator();
    UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
    Set<Boolean> seen = new HashSet<>();
    for (int point = 0; point < 200; point++) {
      double[] x = new double[target.dimension()];
      density.start(random, x);
      Arrays.setAll(x, i -> x[i] + random.nextDouble(-1, 1));
      Map<String, Double> at = report(target, density, x);
      boolean emptied = IntStream.range(0, LAST).anyMatch(t -> left(at, t) < 0.001);

      assertThat(density.logDensity(x) == Double.NEGATIVE_INFINITY).isEqualTo(emptied);
      seen.add(emptied);
    }
    assertThat(seen).hasSize(2);
  }

  /** What growth and the catch of a year leave. */
  private static double left(Map<String, Double> at, int t) {
    double p = at.get(in("P", t));
    return p + at.get("r") * p * (1 - pow(p, at.get("M"))) - CATCH[t] / at.get("K");
  }

  @Test
  void derivedQuantitiesFollowTheEquations() {
    double K = 130;
    double r = 0.45;
    double M = 1.7;
    Map<String, Double> at = point(K, r, M);
    double pMsy = pow(M + 1, -1 / M);
    double hMsy = r * M / (M + 1);
    Map<String, Double> expected = new HashMap<>(at);
    expected.putAll(
        Map.of(
            "Pmsy",
            pMsy,
            "Bmsy",
            K * pMsy,
            "Hmsy",
            hMsy,
            "MSY",
            hMsy * K * pMsy,
            "Fmsy",
            -log(1 - hMsy),
            "deviance",
            -2 * logLikelihood(at)));
    for (int t = 0; t <= LAST; t++) {
      double biomass = K * at.get(in("P", t));
      expected.put(in("B", t), biomass);
      expected.put(in("H", t), CATCH[t] / biomass);
      expected.put(in("B_Bmsy", t), biomass / (K * pMsy));
      expected.put(in("H_Hmsy", t), CATCH[t] / biomass / hMsy);
    }

    Map<String, Double> derived = derive(at);
    double forecast = derived.get(in("P", LAST + 1));
    expected.putAll(
        Map.of(
            in("P", LAST + 1),
            forecast,
            in("B", LAST + 1),
            K * forecast,
            in("B_Bmsy", LAST + 1),
            forecast / pMsy));

    assertThat(model.variables()).containsExactlyInAnyOrderElementsOf(expected.keySet());
    expected.forEach(
        (name, value) ->
            assertThat(derived.get(name)).as(name).isCloseTo(value, withinPercentage(1e-10)));
  }

  @ParameterizedTest
  @CsvSource({"100, 0.5, 1", "70000, 1.2, 0.05", "3, 0.1, 6"})
  void referencePointsAreAtTheTopOfTheProductionCurve(double K, double r, double M) {
    DoubleUnaryOperator production = b -> r * b * (1 - pow(b / K, M));
    var top =
        new BrentOptimizer(1e-10, 1e-14)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(production::applyAsDouble),
                GoalType.MAXIMIZE,
                new SearchInterval(0, K));
    double rate = top.getValue() / top.getPoint();

    for (Map<String, Double> ours :
        List.of(derive(point(K, r, M)), new ProductionFamily().plugIn(point(K, r, M)))) {
      assertThat(ours.get("Bmsy")).isCloseTo(top.getPoint(), withinPercentage(1e-4));
      assertThat(ours.get("MSY")).isCloseTo(top.getValue(), withinPercentage(1e-8));
      assertThat(ours.get("Hmsy")).isCloseTo(rate, withinPercentage(1e-4));
      assertThat(1 - Math.exp(-ours.get("Fmsy"))).isCloseTo(rate, withinPercentage(1e-4));
    }
  }

  @Test
  void reportsTheFloorAndAnFmsyThatDoesNotExist() {
    assertThat(derive(point(130, 1.99, 1))).containsEntry(FLOOR, 0.0).containsEntry(NO_FMSY, 0.0);
    assertThat(derive(point(20, 0.5, 1))).containsEntry(FLOOR, 1.0).containsEntry(NO_FMSY, 0.0);
    assertThat(derive(point(130, 2, 1))).containsEntry(NO_FMSY, 1.0);
    assertThat(derive(point(130, 2.5, 1)))
        .containsEntry(NO_FMSY, 1.0)
        .containsEntry("Fmsy", Double.NaN);
  }

  /** With K = 100 and M = 1, Bmsy is 50 and Hmsy is r / 2. The last catch is 12. */
  @ParameterizedTest
  @CsvSource({"0.6, 0.5, 0, 0, 1", "0.6, 0.3, 0, 1, 0", "0.4, 0.8, 1, 0, 0", "0.4, 0.5, 1, 1, 0"})
  void statusIsThatOfTheLastYear(
      double P, double r, double overfished, double overfishing, double neither) {
    Map<String, Double> at = point(100, r, 1);
    at.put(in("P", LAST), P);

    assertThat(derive(at))
        .containsEntry("B < Bmsy in 2016 (overfished)", overfished)
        .containsEntry("H > Hmsy in 2016 (overfishing)", overfishing)
        .containsEntry("B >= Bmsy and H <= Hmsy in 2016", neither);
  }

  @Test
  void bicCountsIndexValuesAndTheFreeOnesOfKRAndM() {
    assertThat(model.observations()).hasSize(16 + 5);
    assertThat(model.countedInBic()).containsExactly("K", "r", "M");
    assertThat(withK(Prior.fixed(100)).countedInBic()).containsExactly("r", "M");
  }

  @Test
  void warnsOfTheDefaultROrAKInAnotherUnit() {
    assertThat(stock.warnings).singleElement().asString().contains("prior on r is the default");
    withK(Prior.lognormalWithMedian(100_000, 0.5));
    assertThat(stock.warnings).last().asString().contains("median 100000", "unit of the catches");
  }

  private Model withK(Prior K) {
    return stock.model(Stock.priors(K, null, null, null), Map.of(), 1);
  }

  /**
   * The posterior density of the logarithms of the unknowns, up to a constant. It is flat in log q.
   */
  private static double logDensityOfLogs(Map<String, Double> at) {
    double K = at.get("K");
    double r = at.get("r");
    double M = at.get("M");
    double sigma2 = at.get("sigma2");
    double sum = normal(log(K), log(8 * 23), log(2)) + normal(log(r), log(0.3), log(2));
    sum += 2 * log(M) - 2 * M;
    sum += normal(log(at.get(in("P", 0))), log(0.9) - log(1.01) / 2, log(1.01));
    sum += -4 * log(sigma2) - 0.01 / sigma2;
    for (String series : Stock.SERIES) {
      double tau2 = at.get("tau2[" + series + "]");
      sum += -2 * log(tau2) - 0.05 / tau2;
    }
    for (int t = 1; t <= LAST; t++) {
      sum += normal(log(at.get(in("P", t))), log(left(at, t - 1)), sigma2);
    }
    return sum + logLikelihood(at);
  }

  private static double logLikelihood(Map<String, Double> at) {
    double sum = 0;
    for (Stock.Index index : Stock.indices()) {
      String series = "[" + index.series() + "]";
      double expected = at.get("q" + series) * at.get("K") * at.get(in("P", index.t()));
      sum +=
          normal(log(index.value()), log(expected), pow(index.se(), 2) + at.get("tau2" + series));
    }
    return sum;
  }

  private static double normal(double x, double mean, double variance) {
    return -0.5 * (log(2 * Math.PI * variance) + pow(x - mean, 2) / variance);
  }

  /** From the sampler's coordinates, whatever they are, to the logarithms of the free unknowns. */
  private static double logJacobian(
      Target target, Target.Evaluator density, double[] x, List<String> free) {
    double step = 1e-5;
    double[][] slopes = new double[x.length][];
    for (int i = 0; i < x.length; i++) {
      double[] moved = x.clone();
      moved[i] = x[i] + step;
      Map<String, Double> up = report(target, density, moved);
      moved[i] = x[i] - step;
      Map<String, Double> down = report(target, density, moved);
      slopes[i] =
          free.stream()
              .mapToDouble(name -> log(up.get(name) / down.get(name)) / (2 * step))
              .toArray();
    }
    return log(
        Math.abs(new LUDecomposition(MatrixUtils.createRealMatrix(slopes)).getDeterminant()));
  }

  private static Map<String, Double> report(Target target, Target.Evaluator density, double[] x) {
    double[] values = new double[target.names().size()];
    density.report(x, values);
    Map<String, Double> named = new HashMap<>();
    target.names().forEach(name -> named.put(name, values[named.size()]));
    named.put(in("P", 0), named.get("P1"));
    return named;
  }

  private static Map<String, Double> point(double K, double r, double M) {
    Map<String, Double> at =
        new HashMap<>(
            Map.of(
                "K", K, "r", r, "M", M, "P1", 0.9, "sigma2", 0.004, "q[A]", 0.01, "q[B]", 0.15,
                "tau2[A]", 0.02, "tau2[B]", 0.05));
    for (int t = 0; t <= LAST; t++) {
      at.put(in("P", t), 0.9 - 0.03 * t);
    }
    return at;
  }

  private Map<String, Double> derive(Map<String, Double> at) {
    List<String> unknowns = model.unknowns();
    double[][][] values =
        unknowns.stream().map(name -> new double[][] {{at.get(name)}}).toArray(double[][][]::new);
    Draws draws =
        model.derive(
            new Draws(unknowns, values),
            Stream.concat(model.variables().stream(), model.events().stream()).toList());
    Map<String, Double> derived = new HashMap<>();
    draws.names().forEach(name -> derived.put(name, draws.of(name)[0][0]));
    return derived;
  }
}
