package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.compiler.JointDensity;
import org.broadbill.core.internal.compiler.ModeSearch;
import org.broadbill.core.internal.compiler.Posterior;
import org.broadbill.core.internal.sampler.Approximable;
import org.broadbill.core.sampling.Sample;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.SamplerSettings.MetricForm;
import org.broadbill.core.sampling.SamplerSettings.Start;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.core.testing.Differences;
import org.broadbill.core.testing.Estimate;
import org.broadbill.core.testing.Labels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A map must change the coordinates and nothing else. */
@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class LatentMapTest {
  private static final int YEARS = 12;

  /**
   * A nonlinear chain seen through two scaled series, beside groups with two correlated effects.
   */
  private static Model model() {
    var model = new ModelBuilder();
    Expr r = model.parameter("r", Domain.POSITIVE, Prior.lognormalWithMedian(0.6, 0.3));
    Expr variance = model.parameter("variance", Domain.POSITIVE, Prior.inverseGamma(3, 0.02));
    Expr noise = model.parameter("noise", Domain.POSITIVE, Prior.lognormalWithMedian(0.15, 0.3));
    Expr q =
        model.scaledParameters(
            "q", Labels.upTo(2), PriorsByLabel.all(Prior.logUniform()), Expr.of(2, 5));
    Expr p =
        model.states(
            "p",
            Labels.upTo(YEARS),
            Expr.of(0.5),
            before ->
                LogNormal.withLogVariance(
                    before.times(Expr.of(1).minus(before).times(r).exp()), variance));
    int[] year = IntStream.range(0, 2 * YEARS).map(i -> i % YEARS).toArray();
    int[] series = IntStream.range(0, 2 * YEARS).map(i -> i / YEARS).toArray();
    double[] index =
        IntStream.range(0, 2 * YEARS)
            .mapToDouble(
                i ->
                    (2 + 3 * series[i])
                        * (1 - 0.5 * Math.pow(0.6, year[i]))
                        * Math.exp(0.2 * Math.sin(5 * i)))
            .toArray();
    model.observe(
        "index",
        Labels.upTo(2 * YEARS),
        index,
        LogNormal.of(q.at(series).times(p.at(year)), noise));

    Expr spread = model.parameter("spread", Domain.POSITIVE, Prior.halfNormal(0.5));
    Expr a = model.effects("a", Labels.upTo(3), Normal.of(r, spread));
    Expr b = model.effects("b", Labels.upTo(3), LogNormal.of(Expr.of(1), spread));
    int[] group = {0, 0, 0, 1, 1, 2};
    model.observe(
        "y",
        Labels.upTo(6),
        new double[] {1.4, 2.9, 4.3, 1.2, 2.1, 1.9},
        Normal.of(a.at(group).plus(b.at(group).times(Expr.of(1, 2, 3, 1, 2, 1))), Expr.of(0.3)));
    return model.build();
  }

  /**
   * Two stocks that trade fish, driven by a third chain of temperatures. All are seen with noise.
   */
  private static Model linkedChains() {
    var model = new ModelBuilder();
    Dimension year = Dimension.range("year", 1, 6);
    Dimension stock = Dimension.of("stock", List.of("north", "south"));
    Expr r = model.parameter("r", Domain.POSITIVE, Prior.lognormalWithMedian(0.6, 0.3));
    Expr variance = model.parameter("variance", Domain.POSITIVE, Prior.inverseGamma(3, 0.02));
    Expr q =
        model.scaledParameters(
            "q", stock, PriorsByLabel.all(Prior.logUniform()), Expr.of(2, 5).along(stock));
    Expr heat =
        model.states(
            "heat",
            year,
            Expr.of(0),
            before -> Normal.withVariance(before.times(0.7).shift(year), variance));
    Expr p =
        model.states(
            "p",
            year,
            Expr.of(0.5, 0.9).along(stock),
            before -> {
              Expr mixed = before.times(0.8).plus(before.mean(stock).times(0.2));
              Expr growth = Expr.of(1).minus(mixed).times(r).plus(heat.on(year.butLast()));
              return LogNormal.withLogVariance(mixed.times(growth.exp()).shift(year), variance);
            });
    model.observe(
        "temperature",
        Expr.of(0, 0.1, 0.3, 0.1, -0.1, 0).along(year),
        Normal.of(heat, Expr.of(0.1)));
    model.observe(
        "index",
        Expr.of(1, 1.5, 1.7, 2.5, 2.1, 1.8, 4.4, 4.5, 5.6, 6, 5.1, 4.7).along(stock, year),
        LogNormal.of(q.times(p), Expr.of(0.1)));
    return model.build();
  }

  @Test
  void theMappedDensityIsThePlainOneTimesTheJacobian() {
    assertExact(model());
  }

  @Test
  void severalChainsAreMappedExactly() {
    Model model = linkedChains();
    assertExact(model);

    // The map narrows every state as its variance shrinks, which is what removes the funnel. Its
    // spread is at least that between two neighbours, and at most that of five steps.
    var joint = new JointDensity(model.declaration());
    var plain = new Posterior(joint);
    double[] mode = ModeSearch.of(joint, Streams.of(1, 0, 1).get(0)).first().orElseThrow();
    var frame = plain.mapped(mode).orElseThrow().toPlain().newFrame();
    for (int state = 4; state < plain.dimension(); state++) {
      double[] z = new double[plain.dimension()];
      double[] centre = new double[z.length];
      double[] beside = new double[z.length];
      z[1] = Math.log(1e-6);
      frame.run(z, centre);
      z[state] = 1;
      frame.run(z, beside);
      assertThat(beside[state] - centre[state]).isBetween(1e-3 / Math.sqrt(2), 1e-3 * Math.sqrt(5));
    }
  }

  private static void assertExact(Model model) {
    UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
    JointDensity joint = new JointDensity(model.declaration());
    Posterior plain = new Posterior(joint);
    Approximable.Mapped map =
        plain.mapped(ModeSearch.of(joint, random).first().orElseThrow()).orElseThrow();
    int n = plain.dimension();
    UnaryOperator<double[]> toPlain =
        z -> {
          double[] x = new double[n];
          map.toPlain().newFrame().run(z, x);
          return x;
        };
    for (int trial = 0; trial < 5; trial++) {
      double[] z = random.doubles(n, -1, 1).toArray();
      z[1] -= 4;
      double[] x = toPlain.apply(z);
      double[] back = new double[n];
      map.fromPlain().newFrame().run(x, back);
      assertThat(back).containsExactly(z, within(1e-9));

      double[][] jacobian =
          IntStream.range(0, n)
              .mapToObj(i -> Differences.gradient(point -> toPlain.apply(point)[i], z, 1e-4))
              .toArray(double[][]::new);
      double logDeterminant =
          Math.log(
              Math.abs(
                  new LUDecomposition(MatrixUtils.createRealMatrix(jacobian)).getDeterminant()));
      Target.Evaluator mapped = map.target().newEvaluator();
      double[] gradient = new double[n];
      assertThat(mapped.logDensity(z, gradient))
          .isCloseTo(plain.newEvaluator().logDensity(x) + logDeterminant, within(1e-5));
      assertThat(gradient)
          .containsExactly(Differences.gradient(mapped::logDensity, z, 1e-4), within(1e-4));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "LOW_RANK", "SPARSE"})
  void thePosteriorIsTheSameWithAndWithoutTheMaps(MetricForm metric) {
    Target target = model().posterior();
    SamplerSettings settings =
        SamplerSettings.withSeed(3).algorithm(SamplerSettings.Algorithm.NUTS).keeping(4000, 1);
    Sample with = Sampling.run(target, settings.metric(metric));
    Sample without = Sampling.run(target, settings.start(Start.PRIOR).stream(1));
    assertThat(with.statistics().start()).isEqualTo("mode");
    assertThat(with.statistics().metric())
        .isEqualTo(
            Map.of(
                    MetricForm.AUTO,
                    "dense",
                    MetricForm.LOW_RANK,
                    "low-rank",
                    MetricForm.SPARSE,
                    "sparse")
                .get(metric));
    assertThat(without.statistics().start()).isEqualTo("prior");
    for (String name : target.names()) {
      double[][] one = with.draws().of(name);
      double[][] other = without.draws().of(name);
      assertThat(Math.abs(Estimate.mean(one).z(Estimate.mean(other))))
          .as("mean of " + name)
          .isLessThan(4);
      assertThat(Math.abs(Estimate.sd(one).z(Estimate.sd(other))))
          .as("SD of " + name)
          .isLessThan(4);
    }
  }
}
