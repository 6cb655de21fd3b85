package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PsisTest {
  /** In the second order the largest ratios lie just where the tail is first looked for. */
  @Test
  void theTailDoesNotDependOnTheOrderOfTheDraws() {
    Random random = new Random(1);
    double[] ascending = random.doubles(3200).map(u -> -0.4 * Math.log(u)).sorted().toArray();
    double[] periodic = new double[ascending.length];
    Arrays.setAll(periodic, i -> ascending[ascending.length - 1 - (i % 32 * 100 + i / 32)]);

    Psis first = new Psis(Ratios.of(ascending, 1), 1);
    Psis second = new Psis(Ratios.of(periodic, 1), 1);

    assertThat(second.k).isEqualTo(first.k);
    assertThat(Arrays.stream(second.weights).sorted().toArray()).isEqualTo(first.weights);
  }
}
