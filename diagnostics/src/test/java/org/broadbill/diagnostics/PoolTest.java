package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.Streams;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One datum y = 0 with unit error, and priors N(m, 1): each posterior is N(m / 2, 1 / 2). */
class PoolTest {
  private static final double[] MEANS = {0, 1, 5};
  private static final double[] EQUAL = {1, 1, 1};
  private static final int LENGTH = 600;

  private record Drawn(Pool pool, Draws draws) {}

  /** The evidence is N(0 | m, 2). */
  private static double evidence(int cell) {
    return Math.exp(-MEANS[cell] * MEANS[cell] / 4);
  }

  /** Exact draws: first under the equal mixture, then aimed at the far cell. */
  private static Drawn draw(long seed) {
    UniformRandomProvider random = Streams.of(seed, 0, 1).get(0);
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    List<Pool.Stage> stages =
        List.of(
            new Pool.Stage(List.of(0.0, 0.0, 0.0), LENGTH),
            new Pool.Stage(List.of(0.0, 0.0, 8.0), LENGTH / 2));
    double[][] x = new double[4][LENGTH * 3 / 2];
    for (double[] chain : x) {
      for (int i = 0; i < chain.length; i++) {
        List<Double> logShares = stages.get(i / LENGTH).logShares();
        double[] mass =
            IntStream.range(0, 3)
                .mapToDouble(cell -> Math.exp(logShares.get(cell)) * evidence(cell))
                .toArray();
        double u = random.nextDouble() * Arrays.stream(mass).sum();
        chain[i] =
            MEANS[u < mass[0] ? 0 : u < mass[0] + mass[1] ? 1 : 2] / 2
                + Math.sqrt(0.5) * normal.sample();
      }
    }
    double[][][] logPriors =
        Arrays.stream(MEANS)
            .mapToObj(m -> map(x, value -> -(value - m) * (value - m) / 2))
            .toArray(double[][][]::new);
    return new Drawn(
        new Pool(logPriors[0].length, cell -> Samples.pooled(logPriors[cell]), stages),
        new Draws(List.of("x"), new double[][][] {x}));
  }

  private static double[][] map(double[][] x, DoubleUnaryOperator f) {
    return Arrays.stream(x)
        .map(chain -> Arrays.stream(chain).map(f).toArray())
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  @Tag("long")
  void estimatesAreUnbiasedAndTheirErrorsAreTheirSpread(int cell) {
    double totalEvidence = IntStream.range(0, 3).mapToDouble(PoolTest::evidence).sum();
    // The deviance is x^2, whose mean is m^2 / 4 + 1 / 2: BIC weights go as exp(-m^2 / 8).
    double totalBic = IntStream.range(0, 3).mapToDouble(i -> Math.sqrt(evidence(i))).sum();
    int replicates = 150;
    double[][] z = new double[3][replicates];
    for (int seed = 0; seed < replicates; seed++) {
      Drawn drawn = draw(seed);
      Weights evidence = drawn.pool.evidenceWeights(EQUAL);
      Weights bic =
          drawn.pool.bicWeights(
              map(drawn.draws.of("x"), value -> value * value), new double[3], EQUAL);
      Moments moments = drawn.pool.moments(drawn.draws.of("x"), drawn.pool.weights(cell));
      z[0][seed] = (evidence.of(cell) - evidence(cell) / totalEvidence) / evidence.mcse(cell);
      z[1][seed] = (bic.of(cell) - Math.sqrt(evidence(cell)) / totalBic) / bic.mcse(cell);
      z[2][seed] = (moments.mean() - MEANS[cell] / 2) / Math.sqrt(moments.errorVariance());
    }
    // Errors from 24 batches make z a t with 23 degrees of freedom, whose SD is 1.05.
    for (double[] scores : z) {
      assertThat(Arrays.stream(scores).average().orElseThrow())
          .isCloseTo(0, within(4 * 1.05 / Math.sqrt(replicates)));
      assertThat(
              Math.sqrt(Arrays.stream(scores).map(score -> score * score).average().orElseThrow()))
          .isCloseTo(1.05, within(4 * 1.15 / Math.sqrt(2.0 * replicates)));
    }
  }

  @Test
  void resamplingKeepsOrderAndProportion() {
    assertThat(
            Resampling.inOrder(new double[][] {{0.1, 0, 0.3, 0.1}}, 5, Streams.of(1, 0, 1).get(0))[
                0])
        .containsExactly(0, 2, 2, 2, 3);
  }
}
