package org.broadbill.diagnostics;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixtureQuantilesTest {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** Evenly spaced quantiles: a sample without sampling error. */
  private static double[][] even(int size, DoubleUnaryOperator quantile) {
    double[] x = new double[size];
    Arrays.setAll(x, i -> quantile.applyAsDouble((i + 0.5) / size));
    return new double[][] {x};
  }

  private static double[] quantiles(MixtureQuantiles mixture, double... probabilities) {
    return DoubleStream.of(probabilities).map(mixture::quantile).toArray();
  }

  @ParameterizedTest
  @CsvSource({"0.2, 1", "0.2, 20", "4, 1"})
  void invertsTheCdfOfTwoLognormals(double logSd, double shift) {
    DoubleUnaryOperator first = z -> Math.exp(logSd * z);
    DoubleUnaryOperator second = z -> Math.exp(logSd * (z + shift));
    double[][] z = new Simulated(6).ar1(2, 2000, 0);
    var mixture =
        new MixtureQuantiles(
            new double[][] {Simulated.map(z, first)[0], Simulated.map(z, second)[1]});
    mixture.add(Simulated.map(even(20_000, NORMAL::inverseCumulativeProbability), first), 3);
    mixture.add(Simulated.map(even(30_000, NORMAL::inverseCumulativeProbability), second), 7);
    for (double p : new double[] {0.005, 0.025, 0.29, 0.31, 0.5, 0.975}) {
      double at = Math.log(mixture.quantile(p)) / logSd;
      double cdf =
          0.3 * NORMAL.cumulativeProbability(at) + 0.7 * NORMAL.cumulativeProbability(at - shift);
      // A tenth of the sampling error of the pilot alone.
      assertThat(cdf).isCloseTo(p, within(0.1 * Math.sqrt(p * (1 - p) / 4000)));
    }
  }

  @Test
  void atomsKeepTheirExactValue() {
    double[][] floored = even(1000, p -> Math.max(p, 0.3));
    var mixture = new MixtureQuantiles(floored);
    mixture.add(floored, 0.5);
    mixture.add(Simulated.constant(2, 10, 7.7), 0.5);
    assertThat(quantiles(mixture, 0, 0.149, 0.501, 1)).containsExactly(0.3, 0.3, 7.7, 7.7);
    assertThat(mixture.quantile(0.2)).isCloseTo(0.4, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"0.4, 0.2", "0.5, 0", "NaN, 0"})
  void reachesBeyondThePilot(double start, double width) {
    var mixture = new MixtureQuantiles(even(100, p -> start + width * p));
    mixture.add(even(10_000, p -> p), 1);
    assertThat(quantiles(mixture, 0.025, 0.5, 0.975))
        .containsExactly(new double[] {0.025, 0.5, 0.975}, within(1e-4));
  }

  @Test
  void anAtomIsNotBlurredWithTheDrawsBesideIt() {
    double[][] x = even(10_000, p -> p < 0.3 ? p : Math.max(0.3, p - 0.4));
    var mixture = new MixtureQuantiles(x);
    mixture.add(x, 1);
    assertThat(quantiles(mixture, 0.301, 0.5, 0.699)).containsOnly(0.3);
  }

  @Test
  void undefinedDrawsTakeTheirWeightWithThem() {
    var mixture = new MixtureQuantiles(new double[][] {{1, NaN, 2}});
    assertThat(mixture.quantile(0.5)).isNaN();
    mixture.add(new double[][] {{1, NaN}, {NaN, NaN}}, 0.5);
    mixture.add(new double[][] {{2}}, 0.5);
    mixture.add(new double[][] {{99}}, 0);
    assertThat(quantiles(mixture, 0.19, 0.21, 1)).containsExactly(1, 2, 2);
  }

  @Test
  void infiniteDrawsAreAtoms() {
    double[][] x = {{NEGATIVE_INFINITY, 3, POSITIVE_INFINITY}};
    var mixture = new MixtureQuantiles(x);
    mixture.add(x, 1);
    assertThat(quantiles(mixture, 0.1, 0.5, 0.9)).containsExactly(x[0]);
  }

  @Test
  void refusesImpossibleArguments() {
    var mixture = new MixtureQuantiles(new double[1][1]);
    assertThatIllegalArgumentException().isThrownBy(() -> mixture.add(new double[1][1], -1));
    assertThatIllegalArgumentException().isThrownBy(() -> mixture.quantile(50));
  }
}
