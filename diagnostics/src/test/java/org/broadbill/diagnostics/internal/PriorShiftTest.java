package org.broadbill.diagnostics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.broadbill.core.model.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriorShiftTest {
  private static final int N = 2000;

  /** Evenly spaced quantiles, which have no Monte Carlo error. */
  private static double[] draws(Prior posterior) {
    return IntStream.range(0, N).mapToDouble(i -> posterior.quantile((i + 0.5) / N)).toArray();
  }

  private static PriorShift of(Prior prior, Prior posterior) {
    return new PriorShift(prior, draws(posterior), new int[N]);
  }

  /** With a normal likelihood, the mean follows the prior's by sd^2, which is sd of its own SDs. */
  @ParameterizedTest
  @CsvSource({
    "0, 0.1, false",
    "2.5, 0.1, false",
    "1.9, 0.99, false",
    "2.5, 0.7, true",
    "-3.5, 0.1, true",
    "24, 0.9, true",
    "-50, 0.2, true"
  })
  void matchesTheNormalModelOnEitherScale(double mean, double sd, boolean conflict) {
    double[] scores = PriorShift.normalScores(draws(Prior.normal(0, 1)));
    for (PriorShift shift :
        new PriorShift[] {
          of(Prior.normal(3, 2), Prior.normal(3 + 2 * mean, 2 * sd)),
          of(
              Prior.lognormalWithLogSd(1, 0.1),
              Prior.lognormalWithLogSd(Math.exp(0.1 * mean), 0.1 * sd))
        }) {
      assertThat(shift.shift(scores)).isCloseTo(sd, within(0.002));
      assertThat(shift.distance()).isCloseTo(mean, within(0.002));
      assertThat(shift.conflicts()).isEqualTo(conflict);
    }
  }

  @Test
  void aVaguePriorOpposesNothingButABoundDoes() {
    Prior small = Prior.lognormalWithLogSd(0.005, 0.3);
    for (Prior vague :
        new Prior[] {
          Prior.inverseGamma(0.001, 0.001),
          Prior.uniform().above(0).below(1e6),
          Prior.uniform().above(1e-6).below(1e6),
          Prior.halfNormal(100)
        }) {
      assertThat(of(vague, small).distance()).isLessThan(-3);
      assertThat(of(vague, small).conflicts()).as(vague.toString()).isFalse();
    }
    Prior range = Prior.uniform().above(100).below(1000);
    assertThat(of(range, Prior.normal(90, 3).above(100)).conflicts()).isTrue();
    assertThat(of(range, Prior.normal(1010, 3).below(1000)).conflicts()).isTrue();
  }

  /**
   * Two models put it at -1 and 1, each with an SD of 0.1. A shift of 0.01 is little of that gap.
   */
  @Test
  void theSpreadBetweenModelsIsNotThePriorsDoing() {
    double[] x = draws(Prior.normal(0, 0.1));
    int[] groups = IntStream.range(0, N).map(i -> 1 + i % 2).toArray();
    Arrays.setAll(x, i -> x[i] + 2 * groups[i] - 3);
    assertThat(new PriorShift(Prior.normal(0, 1), x, groups).shift(PriorShift.normalScores(x)))
        .isBetween(0.0, 0.1);
  }
}
