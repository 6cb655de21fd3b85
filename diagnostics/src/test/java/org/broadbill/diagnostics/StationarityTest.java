package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.broadbill.core.Draws;
import org.junit.jupiter.api.Test;

/** What R's reference values do not cover. */
class StationarityTest {
  private final Simulated simulated = new Simulated(7);

  @Test
  void unitsChangeNoTest() {
    double[][] x = simulated.ar1(1, 500, 0.5);
    Stationarity plain = Stationarity.of(x[0]);
    Stationarity tiny = Stationarity.of(Simulated.map(x, value -> 1e-9 * value)[0]);
    assertThat(tiny.gewekeZ()).isCloseTo(plain.gewekeZ(), within(1e-10));
    assertThat(tiny.pValue()).isCloseTo(plain.pValue(), within(1e-10));
  }

  @Test
  void aHugeEarlyShiftNeverPasses() {
    double[] x = simulated.ar1(1, 1000, 0)[0];
    Arrays.setAll(x, i -> x[i] + (i < 480 ? 100 : 0));
    assertThat(Stationarity.of(x).stationary()).isFalse();
  }

  @Test
  void constantsAndCollinearVariablesLeaveTheMultivariateFactorAlone() {
    double[][] a = simulated.ar1(4, 200, 0.9);
    double[][] b = simulated.ar1(4, 200, 0.9);
    double[][][] padded = {
      Simulated.constant(4, 200, 0.1),
      a,
      Simulated.map(a, x -> 3 * x + 1000),
      Simulated.constant(4, 200, Double.NaN),
      b
    };
    assertThat(MultivariateGelmanRubin.of(new Draws(List.of("c", "a", "d", "e", "b"), padded)))
        .isEqualTo(
            MultivariateGelmanRubin.of(new Draws(List.of("a", "b"), new double[][][] {a, b})));
  }

  /** 0.7^6 = 0.118 and 0.7^7 = 0.082; the estimates have standard errors under 0.003. */
  @Test
  void thinningFollowsTheSlowestVariable() {
    double[][] slow = simulated.ar1(4, 100_000, 0.7);
    assertThat(new Autocorrelation(slow).at(5)).isCloseTo(Math.pow(0.7, 5), within(0.012));
    double[][][] values = {simulated.ar1(4, 100_000, 0), slow, Simulated.constant(4, 100_000, 1)};
    assertThat(Thinning.interval(new Draws(List.of("a", "b", "c"), values))).isEqualTo(7);
  }

  @Test
  void bfmiIsSquaredChangesOverSquaredDeviations() {
    assertThat(Energy.bfmi(new double[] {1, 2, 6})).isCloseTo(17.0 / 14, within(1e-14));
  }
}
