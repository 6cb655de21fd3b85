package org.broadbill.models.internal.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Prior;
import org.broadbill.core.testing.Estimate;
import org.broadbill.models.internal.growth.mixture.Stratum;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed forms against numerical integrals over the first length. */
class ModeLikelihoodTest {
  private static final double K = 0.4;
  private static final double LINF = 64;
  private static final double SIGMA = 3;
  private static final double SPACING = 0.5;
  private static final double[] Y = {58, 66, 69};
  private static final double[] D = {5, 2, 4};
  private static final NormalDistribution STANDARD = new NormalDistribution();

  private static Model model(boolean asInPaper) {
    var model = new ModelBuilder();
    // Only its value matters: it makes each draw, and so its noise, different.
    model.parameter("spare", Domain.REAL, Prior.normal(0, 1));
    var stratum =
        new Stratum(
            "f",
            "s",
            IntStream.range(0, 3).mapToObj(t -> new Stratum.Mode(Y[t], D[t], 1)).toList());
    new ModeLikelihood(List.of(stratum), Dimension.of("fleet", List.of("f")), SPACING, asInPaper)
        .declare(model, new GrowthCurve(Expr.of(K), Expr.of(LINF)), Expr.of(SIGMA));
    return model.build();
  }

  private static double expected(double x, int t) {
    return LINF - (LINF - x) * Math.exp(-K * SPACING * t);
  }

  private static double integral(boolean asInPaper, DoubleUnaryOperator f) {
    return new SimpsonIntegrator(1e-11, 0, 8, 40)
        .integrate(
            10_000_000,
            x -> {
              double density = asInPaper ? STANDARD.density((x - Y[0]) / D[0]) / D[0] : 1;
              for (int t = 0; t < 3; t++) {
                double sd = Math.hypot(D[t], SIGMA);
                density *= STANDARD.density((Y[t] - expected(x, t)) / sd) / sd;
              }
              return density * f.applyAsDouble(x);
            },
            0,
            asInPaper ? LINF : 130);
  }

  private static Draws derive(Model model, String... names) {
    double[][] spare = new double[4][10_000];
    IntStream.range(0, 4).forEach(c -> Arrays.setAll(spare[c], i -> c + i / 1e4));
    return model.derive(new Draws(List.of("spare"), new double[][][] {spare}), List.of(names));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLikelihoodIsTheIntegralOverTheFirstLength(boolean asInPaper) {
    assertThat(derive(model(asInPaper), "mode[s]").of("mode[s]")[0][0])
        .isCloseTo(Math.log(integral(asInPaper, x -> 1)), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void trueLengthsAndAgesAreDrawnFromTheirPosterior(boolean asInPaper) {
    Draws draws = derive(model(asInPaper), "length[s,2]", "age[s,2]");
    double total = integral(asInPaper, x -> 1);
    double variance = 1 / (1 / (SIGMA * SIGMA) + 1 / (D[1] * D[1]));
    DoubleUnaryOperator given =
        x -> variance * (expected(x, 1) / (SIGMA * SIGMA) + Y[1] / (D[1] * D[1]));
    double mean = integral(asInPaper, given) / total;
    double spread = integral(asInPaper, x -> Math.pow(given.applyAsDouble(x) - mean, 2)) / total;
    Estimate.assertMoments("length", draws.of("length[s,2]"), mean, Math.sqrt(variance + spread));

    // The second mode is under 7 years old where the first is shorter than this.
    double limit = LINF * (1 - Math.exp(-K * (7 - SPACING)));
    double younger =
        integral(asInPaper, x -> STANDARD.cumulativeProbability((limit - x) / 0.01)) / total;
    Estimate.mean(draws.of("age[s,2]"), age -> age < 7 ? 1 : 0).assertNear("age", younger);
  }
}
