package org.broadbill.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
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
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class SamplingTest {
  private static final SamplerSettings SETTINGS = SamplerSettings.withSeed(1).threads(1);
  private static final Progress QUIET = (done, expected) -> {};

  private static final Target NORMAL =
      Target.withGradient(
          List.of("x"),
          (x, gradient) -> {
            gradient[0] = -x[0];
            return -x[0] * x[0] / 2;
          });

  /** Neal's funnel, which is nearly a normal when its log scale has a small SD. */
  private static Target funnel(double sd) {
    ModelBuilder model = new ModelBuilder();
    Expr v = model.parameter("v", Domain.REAL, Prior.normal(0, sd));
    Expr x = model.parameters("x", Labels.upTo(2), Domain.REAL, PriorsByLabel.all(Prior.uniform()));
    model.factor("funnel", Normal.withVariance(Expr.of(0), v.exp()).logDensity(x));
    return model.build().posterior();
  }

  /** A normal with a wall, which no splitting of steps gets past. */
  private static Target walledAt(double wall) {
    return Target.withGradient(
        List.of("x"),
        (x, gradient) -> {
          gradient[0] = -x[0];
          return x[0] < wall ? -x[0] * x[0] / 2 : Double.NEGATIVE_INFINITY;
        });
  }

  private static double[][][] values(Draws draws) {
    return draws.names().stream().map(draws::of).toArray(double[][][]::new);
  }

  @Test
  void divergencesTightenTheStepAndAreReported() {
    Sample easy = Sampling.run(funnel(0.1), SETTINGS.keeping(500, 1));
    assertThat(easy.statistics().tightenings()).isZero();
    assertThat(easy.statistics().divergent()).isZero();
    assertThat(easy.divergences()).isEmpty();

    Sample hard = Sampling.run(walledAt(2), SETTINGS.keeping(2000, 1));
    assertThat(hard.statistics().tightenings()).isPositive();
    assertThat(hard.statistics().warmup()).isGreaterThan(easy.statistics().warmup());
    assertThat(hard.samplerColumns().of("stepsize__")[0])
        .containsOnly(hard.statistics().stepSize());
    // Untightened, the mean acceptance would be near 0.8.
    assertThat(total(hard, "accept_stat__") / 8000).isGreaterThan(0.9);
  }

  @Test
  void splitStepsReachTheNeckOfAFunnel() {
    Sample sample = Sampling.run(funnel(3), SETTINGS.keeping(10_000, 1));
    double[][] v = sample.draws().of("v");
    Estimate.assertMoments("v", v, 0, 3);
    Estimate.quantile(v, 0.025).assertNear("the neck", -1.959964 * 3);
  }

  /** Two half normals, one ten times as narrow: most steps that enter it must be split. */
  @Test
  void splitStepsLeaveTheTargetUnchanged() {
    Target lopsided =
        Target.withGradient(
            List.of("x"),
            (x, gradient) -> {
              gradient[0] = x[0] > 0 ? -100 * x[0] : -x[0];
              return gradient[0] * x[0] / 2;
            });
    double[][] x = Sampling.run(lopsided, SETTINGS.keeping(200_000, 1)).draws().of("x");
    Estimate.mean(x, value -> value > 0 ? 1 : 0).assertNear("the narrow half", 1.0 / 11);
    Estimate.mean(x).assertNear("x", -0.9 * Math.sqrt(2 / Math.PI));
  }

  @Test
  void everyDivergenceIsCounted() {
    Sample sample = Sampling.run(walledAt(1), SETTINGS.keeping(200, 1));
    assertThat(sample.statistics().divergent())
        .isPositive()
        .isEqualTo(Math.round(total(sample, "divergent__")));
    assertThat(sample.divergences()).isPresent();
  }

  /** A missed U-turn leaves the draws right, and shows only as long trajectories. */
  @ParameterizedTest
  @ValueSource(ints = {10, 100})
  void trajectoriesOnANormalAreShortAndTheirColumnsAreRight(int dimension) {
    ModelBuilder model = new ModelBuilder();
    model.parameters(
        "x", Labels.upTo(dimension), Domain.REAL, PriorsByLabel.all(Prior.normal(0, 1)));
    Sample sample =
        Sampling.run(
            model.build().posterior(), SETTINGS.metric(MetricForm.DIAGONAL).keeping(1000, 1));
    Draws columns = sample.samplerColumns();
    // Half a period is pi, and doubling passes it by less than as much again.
    assertThat(total(sample, "n_leapfrog__") / 4000 * sample.statistics().stepSize())
        .isBetween(Math.PI / 2, 2 * Math.PI);
    double constant = dimension * Math.log(2 * Math.PI) / 2;
    Estimate.mean(columns.of("lp__")).assertNear("lp", -dimension / 2.0 - constant);
    Estimate.mean(columns.of("energy__")).assertNear("energy", dimension + constant);
    double squares =
        Arrays.stream(values(sample.draws())).mapToDouble(x -> x[2][7] * x[2][7]).sum();
    assertThat(columns.of("lp__")[2][7]).isCloseTo(-squares / 2 - constant, within(1e-10));
  }

  @ParameterizedTest
  @EnumSource(names = {"NUTS", "METROPOLIS"})
  void theSeedAloneDecidesTheDraws(Algorithm algorithm) {
    Target target = funnel(1);
    SamplerSettings settings = SETTINGS.algorithm(algorithm).keeping(100, 1);
    Sample one = Sampling.run(target, settings);
    Sample two = Sampling.run(target, settings.threads(2));
    assertThat(values(two.draws())).isDeepEqualTo(values(one.draws()));
    assertThat(values(two.samplerColumns())).isDeepEqualTo(values(one.samplerColumns()));
    assertThat(two.statistics()).isEqualTo(one.statistics());

    SamplerSettings reseeded = SamplerSettings.withSeed(2).algorithm(algorithm).keeping(100, 1);
    List<Double> ends = new ArrayList<>();
    for (Sample sample :
        List.of(one, Sampling.run(target, settings.stream(1)), Sampling.run(target, reseeded))) {
      Arrays.stream(sample.draws().of("v")).forEach(chain -> ends.add(chain[99]));
    }
    assertThat(ends).hasSize(12).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @EnumSource(names = {"NUTS", "METROPOLIS"})
  void thinningKeepsEveryNthDraw(Algorithm algorithm) {
    double[] all =
        Sampling.run(NORMAL, SETTINGS.algorithm(algorithm).keeping(60, 1)).draws().of("x")[1];
    Sample thinned = Sampling.run(NORMAL, SETTINGS.algorithm(algorithm).keeping(20, 3));
    assertThat(thinned.draws().of("x")[1])
        .isEqualTo(IntStream.range(0, 20).mapToDouble(i -> all[3 * i + 2]).toArray());
    assertThat(thinned.statistics().iterations()).isEqualTo(60);
  }

  @Test
  void aRunStopsAsSoonAsTheRuleHolds() {
    List<Integer> asked = new ArrayList<>();
    StoppingRule rule =
        draws -> {
          asked.add(draws.iterations());
          return 600.0 / draws.iterations();
        };
    Sample sample = Sampling.run(NORMAL, SETTINGS, rule, QUIET);
    assertThat(asked).hasSizeGreaterThan(1).endsWith(sample.draws().iterations());
    assertThat(asked.stream().filter(count -> count >= 600)).hasSize(1);
    assertThat(sample.draws().iterations()).isBetween(600, 1200);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.01, 50, Double.POSITIVE_INFINITY, Double.NaN})
  void aRuleThatNeverHoldsEndsAtTheBudgetWithEvenlyThinnedDraws(double shortfall) {
    SamplerSettings limited =
        new SamplerSettings(
            Algorithm.NUTS,
            MetricForm.AUTO,
            SamplerSettings.Start.MODE,
            1,
            0,
            4,
            1,
            null,
            null,
            null,
            1000,
            7001L);
    Sample sample = Sampling.run(NORMAL, limited, draws -> shortfall, QUIET);
    int thin = sample.statistics().thin();
    assertThat(sample.statistics().iterations()).isEqualTo(7001);
    assertThat(thin).isGreaterThan(1);
    assertThat(sample.draws().of("x"))
        .isDeepEqualTo(Sampling.run(NORMAL, SETTINGS.keeping(7001 / thin, thin)).draws().of("x"));
  }

  @Test
  void aNumberOfDrawsOverridesTheRule() {
    assertThat(
            Sampling.run(NORMAL, SETTINGS.keeping(30, 1), draws -> 9, QUIET).draws().iterations())
        .isEqualTo(30);
  }

  @ParameterizedTest
  @EnumSource(names = {"NUTS", "METROPOLIS"})
  void anImpossibleModelNamesTheFailingTerm(Algorithm algorithm) {
    ModelBuilder model = new ModelBuilder();
    Expr median = model.parameter("median", Domain.POSITIVE, Prior.gamma(2, 1));
    model.observe(
        "index", List.of("1990", "1991"), new double[] {1, -2}, LogNormal.of(median, Expr.of(1)));
    assertRefused(
        model.build().posterior(), SETTINGS.algorithm(algorithm).threads(2), "index[1991] = -2");
  }

  @Test
  void aTargetThatCannotBeSampledIsRefused() {
    assertRefused(Target.of(List.of("x"), x -> -x[0] * x[0]), SETTINGS, "needs a gradient");
    ModelBuilder fixed = new ModelBuilder();
    fixed.parameter("x", Domain.REAL, Prior.fixed(1));
    assertRefused(fixed.build().posterior(), SETTINGS, "Every parameter is fixed");
  }

  private static void assertRefused(Target target, SamplerSettings settings, String reason) {
    assertThatThrownBy(() -> Sampling.run(target, settings.keeping(10, 1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  private static double total(Sample sample, String column) {
    return Arrays.stream(sample.samplerColumns().of(column)).flatMapToDouble(Arrays::stream).sum();
  }
}
