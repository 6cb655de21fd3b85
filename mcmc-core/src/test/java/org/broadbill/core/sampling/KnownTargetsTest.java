package org.broadbill.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.core.testing.Estimate.assertMoments;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.broadbill.core.Draws;
import org.broadbill.core.Target;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.core.sampling.SamplerSettings.Algorithm;
import org.broadbill.core.sampling.SamplerSettings.MetricForm;
import org.broadbill.core.testing.Estimate;
import org.broadbill.core.testing.Labels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every sampler against targets whose moments are known exactly. */
@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class KnownTargetsTest {
  enum Method {
    NUTS_DIAGONAL(Algorithm.NUTS, MetricForm.DIAGONAL),
    NUTS_DENSE(Algorithm.NUTS, MetricForm.DENSE),
    METROPOLIS(Algorithm.METROPOLIS, MetricForm.AUTO);

    private final Algorithm algorithm;
    private final MetricForm metric;

    Method(Algorithm algorithm, MetricForm metric) {
      this.algorithm = algorithm;
      this.metric = metric;
    }

    Sample run(Target target, int draws) {
      int thin = algorithm == Algorithm.NUTS ? 1 : 2 * target.dimension();
      return Sampling.run(
          target,
          SamplerSettings.withSeed(1)
              .algorithm(algorithm)
              .metric(metric)
              .threads(1)
              .keeping(draws, thin));
    }

    Draws draws(ModelBuilder model) {
      return run(model.build().posterior(), 2500).draws();
    }
  }

  /** Means 3 SD from 0, SDs from 0.001 to 100, and correlations of 0.9^|i - j|. */
  @ParameterizedTest
  @EnumSource
  void badlyScaledCorrelatedNormal(Method method) {
    double[] sd = {1e-3, 100, 0.01, 10, 0.1, 1};
    Target target =
        Target.withGradient(
            Labels.upTo(sd.length),
            (x, gradient) -> {
              double first = x[0] / sd[0] - 3;
              double total = -first * first / 2;
              gradient[0] = -first / sd[0];
              for (int i = 1; i < x.length; i++) {
                double residual = x[i] / sd[i] - 3 - 0.9 * (x[i - 1] / sd[i - 1] - 3);
                total -= residual * residual / 0.38;
                gradient[i] = -residual / 0.19 / sd[i];
                gradient[i - 1] += 0.9 * residual / 0.19 / sd[i - 1];
              }
              return total;
            });
    Sample sample = method.run(target, 2500);
    for (int i = 0; i < sd.length; i++) {
      assertMoments("x" + i, sample.draws().of(target.names().get(i)), 3 * sd[i], sd[i]);
    }
    double[][] gap = combine(sample.draws().of("1"), 1 / sd[0], sample.draws().of("2"), -1 / sd[1]);
    assertMoments("standardised difference", gap, 0, Math.sqrt(2 - 2 * 0.9));
    assertThat(sample.statistics().metric())
        .isEqualTo(method == Method.NUTS_DIAGONAL ? "diagonal" : "dense");
  }

  /** The logarithm of an exponential. A long run on a skewed target shows a slight bias. */
  @ParameterizedTest
  @EnumSource
  void skewedTarget(Method method) {
    Target target =
        Target.withGradient(
            List.of("x"),
            (x, gradient) -> {
              gradient[0] = 1 - StrictMath.exp(x[0]);
              return x[0] - StrictMath.exp(x[0]);
            });
    double[][] x = method.run(target, 40_000).draws().of("x");
    assertMoments("x", x, -0.5772156649015329, Math.PI / Math.sqrt(6));
    Estimate.mean(x, v -> v > 1 ? 1 : 0).assertNear("upper tail", Math.exp(-Math.E));
  }

  @ParameterizedTest
  @EnumSource
  void priorsThroughEachTransform(Method method) {
    ModelBuilder model = new ModelBuilder();
    Expr gamma = model.parameter("gamma", Domain.POSITIVE, Prior.gamma(3, 0.02));
    model.parameter("beta", Domain.POSITIVE, Prior.beta(2, 5));
    model.parameter("above", Domain.REAL, Prior.exponential(2).above(3));
    model.parameter("below", Domain.REAL, Prior.normal(1, 2).below(1));
    model.parameter("across", Domain.REAL, Prior.normal(0, 1).above(-1).below(1));
    model.parameter("within", Domain.REAL, Prior.uniform().above(2).below(14));
    model.scaledParameters(
        "scaled", List.of("a", "b"), PriorsByLabel.all(Prior.gamma(4, 2)), gamma.sqrt());
    Draws draws = method.draws(model);
    assertMoments("gamma", draws.of("gamma"), 150, Math.sqrt(3) / 0.02);
    assertMoments("beta", draws.of("beta"), 2.0 / 7, Math.sqrt(10.0 / (49 * 8)));
    assertMoments("above", draws.of("above"), 3.5, 0.5);
    assertMoments(
        "below", draws.of("below"), 1 - 2 * Math.sqrt(2 / Math.PI), 2 * Math.sqrt(1 - 2 / Math.PI));
    double lost = Math.sqrt(2 / Math.PI / Math.E) / Erf.erf(Math.sqrt(0.5));
    assertMoments("across", draws.of("across"), 0, Math.sqrt(1 - lost));
    assertMoments("within", draws.of("within"), 8, Math.sqrt(12));
    assertMoments("scaled", draws.of("scaled[b]"), 2, 1);
  }

  /** The variance is inverse-gamma(6, 5), and the mean is normal(1, variance / 2) given it. */
  @ParameterizedTest
  @EnumSource
  void conjugateNormal(Method method) {
    double[] y = {2.1, 3.4, 1.7, 4.2, 2.8, 0.6, 3.1, 2.5};
    ModelBuilder model = new ModelBuilder();
    Expr variance = model.parameter("variance", Domain.POSITIVE, Prior.inverseGamma(6, 5));
    Expr mean = model.parameter("mean", Domain.REAL, Prior.uniform());
    model.factor("prior", Normal.withVariance(Expr.of(1), variance.over(2)).logDensity(mean));
    model.observe("y", Labels.upTo(y.length), y, Normal.withVariance(mean, variance));
    Draws draws = method.draws(model);
    int n = y.length;
    double average = StatUtils.mean(y);
    double shape = 6 + n / 2.0;
    double scale = 5 + (n - 1) * StatUtils.variance(y) / 2 + n * Math.pow(average - 1, 2) / (n + 2);
    double expected = scale / (shape - 1);
    assertMoments("variance", draws.of("variance"), expected, expected / Math.sqrt(shape - 2));
    assertMoments(
        "mean", draws.of("mean"), (2 + n * average) / (n + 2), Math.sqrt(expected / (n + 2)));
  }

  /** One linear Gaussian model declared twice: in its states, and in their exponentials. */
  @ParameterizedTest
  @EnumSource
  void statesAgreeWithTheKalmanSmoother(Method method) {
    double[] y = new SplittableRandom(3).doubles(6, -2, 2).toArray();
    List<String> labels = Labels.upTo(y.length);
    Expr process = Expr.of(0.25);
    ModelBuilder model = new ModelBuilder();
    Expr x1 = model.parameter("x1", Domain.REAL, Prior.normal(0, 1));
    Expr x = model.states("x", labels, x1, last -> Normal.withVariance(last.times(0.8), process));
    model.observe("y", labels, y, Normal.of(x, Expr.of(0.7)));
    Expr p1 = model.parameter("p1", Domain.POSITIVE, Prior.lognormalWithLogSd(1, 1));
    Expr p =
        model.states(
            "p", labels, p1, last -> LogNormal.withLogVariance(last.pow(Expr.of(0.8)), process));
    model.observe(
        "index",
        labels,
        Arrays.stream(y).map(StrictMath::exp).toArray(),
        LogNormal.of(p, Expr.of(0.7)));
    model.derive("ln p", labels, p.log());
    Draws draws = model.build().derive(method.draws(model), model.build().variables());

    double[] mean = new double[y.length];
    double[] variance = new double[y.length];
    for (int t = 0; t < y.length; t++) {
      double predicted = t == 0 ? 0 : 0.8 * mean[t - 1];
      double spread = t == 0 ? 1 : 0.64 * variance[t - 1] + 0.25;
      double gain = spread / (spread + 0.49);
      mean[t] = predicted + gain * (y[t] - predicted);
      variance[t] = (1 - gain) * spread;
    }
    for (int t = y.length - 2; t >= 0; t--) {
      double spread = 0.64 * variance[t] + 0.25;
      double gain = 0.8 * variance[t] / spread;
      mean[t] += gain * (mean[t + 1] - 0.8 * mean[t]);
      variance[t] += gain * gain * (variance[t + 1] - spread);
    }
    for (int t = 0; t < y.length; t++) {
      for (String name : List.of("x[" + (t + 1) + "]", "ln p[" + (t + 1) + "]")) {
        assertMoments(name, draws.of(name), mean[t], Math.sqrt(variance[t]));
      }
    }
  }

  /** A normal cut at zero with no transform: the wall is an impossible density, or a NaN. */
  @ParameterizedTest
  @EnumSource
  void hardBoundary(Method method) {
    for (double beyond : new double[] {Double.NEGATIVE_INFINITY, Double.NaN}) {
      Target target =
          Target.withGradient(
              List.of("x"),
              (x, gradient) -> {
                gradient[0] = x[0] > 0 ? -x[0] : beyond;
                return x[0] > 0 ? -x[0] * x[0] / 2 : beyond;
              });
      double[][] x = method.run(target, 5000).draws().of("x");
      assertThat(Arrays.stream(x).flatMapToDouble(Arrays::stream).min().orElseThrow()).isPositive();
      assertMoments("x", x, Math.sqrt(2 / Math.PI), Math.sqrt(1 - 2 / Math.PI));
    }
  }

  @Test
  void metropolisNeedsNoGradient() {
    Target laplace = Target.of(List.of("a", "b"), x -> -Math.abs(x[0] - 50) - Math.abs(x[1]) * 1e3);
    Draws draws = Method.METROPOLIS.run(laplace, 5000).draws();
    assertMoments("a", draws.of("a"), 50, Math.sqrt(2));
    assertMoments("b", draws.of("b"), 0, Math.sqrt(2) / 1e3);
  }

  private static double[][] combine(double[][] a, double ofA, double[][] b, double ofB) {
    double[][] sum = new double[a.length][a[0].length];
    for (int c = 0; c < a.length; c++) {
      for (int i = 0; i < a[c].length; i++) {
        sum[c][i] = ofA * a[c][i] + ofB * b[c][i];
      }
    }
    return sum;
  }
}
