package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The expected values are R's t.test, shapiro.test, Box.test with fitdf 1, and acf. */
class ResidualTestsTest {
  private static final double[] TEN = {0.3, -1.2, 0.8, 2.9, -0.4, 0.1, -0.7, 1.1, 0.2, -0.9};

  @Test
  void tenValuesMatchR() {
    assertThat(figures(TEN))
        .containsExactly(
            new double[] {0.5742094417, 0.3060892911, 0.5769904306, 0.2226132196}, within(1e-7));
  }

  @Test
  void twentyValuesMatchR() {
    double[] twenty =
        DoubleStream.concat(Arrays.stream(TEN), Arrays.stream(TEN).map(x -> x * x - 1)).toArray();
    assertThat(figures(twenty))
        .containsExactly(
            new double[] {5.316460492e-01, 8.834063473e-06, 7.014105977e-01, 4.235362418e-01},
            within(1e-7));
  }

  private static double[] figures(double[] residuals) {
    ResidualTests p = ResidualTests.of(residuals);
    return new double[] {p.bias(), p.normality(), p.autocorrelation(), p.worstLag()};
  }
}
