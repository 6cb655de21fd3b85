package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sensitivity and overlap for a standard normal posterior, where both have closed forms. */
class PowerScalingTest {
  private static final NormalDistribution STANDARD = new NormalDistribution(null, 0, 1);

  /** A factor N(centre, precision) to the power 1 + e adds e times its precision at its centre. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0, 0.1", "3, 0.5", "-3, 0.5"})
  void matchesTheDistanceBetweenNormals(double centre, double precision) {
    assertUnbiased(
        z -> {
          double[][] factor = Simulated.map(z, x -> -precision * (x - centre) * (x - centre) / 2);
          var range = Arrays.stream(z[0]).summaryStatistics();
          double exact = 0;
          for (double power : new double[] {1 / 1.01, 1.01}) {
            double added = (power - 1) * precision;
            double mean = added * centre / (1 + added);
            double sd = 1 / Math.sqrt(1 + added);
            exact +=
                Math.max(
                    distance(mean, sd, range.getMin(), range.getMax()),
                    distance(-mean, sd, -range.getMax(), -range.getMin()));
          }
          exact /= 2 * Math.log(1.01) / Math.log(2);
          return PowerScaling.of(factor).sensitivity(z) / exact - 1;
        });
  }

  @Test
  void thePullIsThePrecisionTimesTheOffset() {
    assertUnbiased(
        z -> PowerScaling.of(Simulated.map(z, x -> -0.5 * (x + 3) * (x + 3) / 2)).pull(z) + 1.5);
  }

  @Test
  void aFlatFactorMovesNothingAndAWildOneIsNotJudged() {
    double[][] z = new Simulated(1).ar1(1, 4000, 0);
    assertThat(PowerScaling.of(Simulated.constant(1, 4000, -3)).sensitivity(z)).isZero();
    assertThat(PowerScaling.of(Simulated.map(z, x -> 1000 * x)).sensitivity(z)).isNaN();
    assertThat(PowerScaling.of(z).sensitivity(Simulated.constant(1, 4000, 2))).isNaN();
  }

  /** Normals of one SD cross half way between their means. */
  @Test
  void overlapOfShiftedNormals() {
    double exact = 2 * STANDARD.cumulativeProbability(-1);
    assertUnbiased(z -> Overlap.of(z, x -> STANDARD.cumulativeProbability(x - 2)) - exact);
  }

  /** The mean error over 20 runs is within four of its standard errors of 0. */
  private static void assertUnbiased(ToDoubleFunction<double[][]> error) {
    Simulated simulated = new Simulated(2);
    double[] errors =
        IntStream.range(0, 20)
            .mapToDouble(run -> error.applyAsDouble(simulated.ar1(1, 10_000, 0)))
            .toArray();
    assertThat(Samples.mean(errors))
        .isCloseTo(0, within(4 * Math.sqrt(Samples.variance(errors) / errors.length)));
  }

  /** From the standard normal, by the midpoint rule. */
  private static double distance(double mean, double sd, double from, double to) {
    double divergence = 0;
    double bound = 0;
    for (int i = 0; i < 400; i++) {
      double x = from + (i + 0.5) * (to - from) / 400;
      double p = STANDARD.cumulativeProbability(x);
      double q = STANDARD.cumulativeProbability((x - mean) / sd);
      divergence += p * Math.log(2 * p / (p + q)) + q * Math.log(2 * q / (p + q));
      bound += p + q;
    }
    return Math.sqrt(divergence / Math.log(2) / bound);
  }
}
