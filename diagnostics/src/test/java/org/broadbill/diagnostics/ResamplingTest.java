package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class ResamplingTest {
  private static final Weights WEIGHTS = Weights.equalTo(new double[] {0, 0.3, 0, 0.01, 0.69, 0});

  private static int[][] allocate(Weights weights, int chains, int iterations, long seed) {
    return Resampling.allocate(
        weights, chains, iterations, RandomSource.XO_SHI_RO_256_PP.create(seed));
  }

  private static double count(int cell, int[]... chains) {
    return (double)
        Arrays.stream(chains).flatMapToInt(Arrays::stream).filter(c -> c == cell).count();
  }

  @Property(tries = 100, seed = "5")
  void countsAreWithinOneOfTheirExpectation(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int iterations) {
    int[][] rows = allocate(WEIGHTS, 3, iterations, seed);
    assertThat(rows).hasDimensions(3, iterations).isEqualTo(allocate(WEIGHTS, 3, iterations, seed));
    for (int cell = 0; cell < WEIGHTS.size(); cell++) {
      assertThat(Math.abs(count(cell, rows) - 3 * iterations * WEIGHTS.of(cell))).isLessThan(1);
    }
  }

  @Test
  void everyChainHoldsTheMixture() {
    for (int[] chain : allocate(WEIGHTS, 4, 1000, 1)) {
      assertThat(count(1, chain)).isCloseTo(300, within(4 * Math.sqrt(1000 * 0.3 * 0.7)));
    }
  }

  @Test
  void aCellTooLightForOneRowStillGetsItsShare() {
    double rows =
        IntStream.range(0, 2000)
            .mapToDouble(seed -> count(3, allocate(WEIGHTS, 1, 10, seed)))
            .sum();
    assertThat(rows).isCloseTo(200, within(4 * Math.sqrt(2000 * 0.1 * 0.9)));
  }

  @Test
  void refusesUndefinedWeights() {
    Weights undefined = Weights.bic(new double[] {Double.NaN}, new double[1], new double[] {1});
    assertThatIllegalArgumentException().isThrownBy(() -> allocate(undefined, 1, 1, 1));
  }
}
