package org.broadbill.diagnostics;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static double[] estimates(Summary s) {
    return new double[] {s.mean(), s.sd(), s.q2_5(), s.q50(), s.q97_5()};
  }

  @Property(tries = 100, seed = "3")
  void aConstantIsExact(@ForAll double value) {
    assertThat(estimates(Summary.of("c", Simulated.constant(3, 37, value))))
        .containsExactly(value, 0, value, value, value);
  }

  @Test
  void undefinedDrawsAreCountedAndLeftOut() {
    Summary summary = Summary.of("Fmsy", new double[][] {{NaN, 5, 1, NaN}, {3, -NaN, 2, 4}});
    assertThat(summary.undefined()).isEqualTo(3);
    assertThat(estimates(summary))
        .containsExactly(new double[] {3, Math.sqrt(2.5), 1.1, 3, 4.9}, within(1e-14));
    assertThat(summary.rhat()).isNaN();
  }

  @Test
  void aVariableThatNeverExistsHasNoEstimates() {
    Summary summary = Summary.of("Fmsy", Simulated.constant(2, 20, NaN));
    assertThat(summary.undefined()).isEqualTo(40);
    assertThat(estimates(summary)).containsOnly(NaN);
  }

  @Test
  void anInfiniteDrawIsAValue() {
    Summary summary = Summary.of("x", new double[][] {{POSITIVE_INFINITY, 1, 1, 2, 3}});
    assertThat(summary.undefined()).isZero();
    assertThat(estimates(summary)).containsExactly(POSITIVE_INFINITY, NaN, 1, 2, POSITIVE_INFINITY);
  }
}
