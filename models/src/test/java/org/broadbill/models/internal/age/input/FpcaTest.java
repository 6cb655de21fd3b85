package org.broadbill.models.internal.age.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.internal.Streams;
import org.broadbill.diagnostics.Skill;
import org.junit.jupiter.api.Test;

/** Curves that are a known mean plus two known components, with noise. */
class FpcaTest {
  private static final int CURVES = 60;
  private static final int POINTS = 25;
  private static final double NOISE = 0.2;

  private final double[][] truth = new double[CURVES][POINTS];
  private final double[][] seen = new double[CURVES][POINTS];

  FpcaTest() {
    UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
    var normal = NormalDistribution.of(0, 1).createSampler(random);
    for (int i = 0; i < CURVES; i++) {
      double first = normal.sample();
      double second = 0.5 * normal.sample();
      for (int j = 0; j < POINTS; j++) {
        double angle = Math.PI * (j + 0.5) / POINTS;
        truth[i][j] = 2 * Math.sin(angle) + first + second * Math.sqrt(2) * Math.cos(angle);
        seen[i][j] = random.nextDouble() < 0.2 ? Double.NaN : truth[i][j] + NOISE * normal.sample();
      }
    }
  }

  /** The mean of two neighbours would fill a gap with an error of NOISE / sqrt(2), at best. */
  @Test
  void findsBothComponentsAndFillsTheGaps() {
    Fpca fit = new Fpca(seen, null, 0.95);
    assertThat(fit.components).isEqualTo(2);
    assertThat(error(fit, true)).isLessThan(NOISE / Math.sqrt(2));
    assertThat(error(fit, false)).isLessThan(NOISE / Math.sqrt(2));
  }

  /** The first holds 1 / 1.25 of the variance, with a sampling error of 0.04. */
  @Test
  void aLowerShareKeepsOnlyTheFirst() {
    Fpca fit = new Fpca(seen, 2.0, 0.5);
    assertThat(fit.components).isEqualTo(1);
    assertThat(fit.explained).isCloseTo(0.8, within(0.12));
  }

  @Test
  void crossValidationBeatsABandwidthThatIsTooWide() {
    Fpca chosen = new Fpca(seen, null, 0.95);
    assertThat(chosen.bandwidth).isLessThan(4);
    assertThat(error(chosen, false)).isLessThan(error(new Fpca(seen, 10.0, 0.95), false) / 2);
  }

  @Test
  void aStraightMeanIsKeptExactlyAndAnEmptyCurveIsFilled() {
    double[][] lines = {{1, 2, 3, 4, 5}, {1, 2, Double.NaN, 4, 5}, {1, 2, 3, 4, 5}, new double[5]};
    Arrays.fill(lines[3], Double.NaN);
    for (double[] curve : new Fpca(lines, 1.0, 0.9).fitted) {
      assertThat(curve).containsExactly(lines[0], within(1e-6));
    }
  }

  private double error(Fpca fit, boolean inGaps) {
    return Skill.rmse(
        IntStream.range(0, CURVES * POINTS)
            .filter(k -> Double.isNaN(seen[k / POINTS][k % POINTS]) == inGaps)
            .mapToDouble(k -> fit.fitted[k / POINTS][k % POINTS] - truth[k / POINTS][k % POINTS])
            .toArray());
  }
}
