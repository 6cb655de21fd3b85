package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Seeded chains whose distribution is known. */
final class Simulated {
  private final ContinuousSampler normal;

  Simulated(long seed) {
    normal = ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_SHI_RO_256_PP.create(seed));
  }

  /** Stationary AR(1) chains, standard normal at every iteration. */
  double[][] ar1(int chains, int iterations, double phi) {
    double[][] x = new double[chains][iterations];
    for (double[] chain : x) {
      double value = normal.sample();
      for (int i = 0; i < iterations; i++) {
        value = phi * value + Math.sqrt(1 - phi * phi) * normal.sample();
        chain[i] = value;
      }
    }
    return x;
  }

  static double[][] map(double[][] x, DoubleUnaryOperator f) {
    return Arrays.stream(x).map(c -> Arrays.stream(c).map(f).toArray()).toArray(double[][]::new);
  }

  static double[][] constant(int chains, int iterations, double value) {
    return map(new double[chains][iterations], x -> value);
  }

  static <T> double[] each(List<T> runs, ToDoubleFunction<T> statistic) {
    return runs.stream().mapToDouble(statistic).toArray();
  }

  /**
   * The reported errors match the spread of the estimates, to four standard errors of that spread,
   * whose relative error over R normal replicates is 1 / sqrt(2 R).
   */
  static void assertCalibrated(double[] estimates, double[] errors) {
    double ratio =
        Math.sqrt(StatUtils.sumSq(errors) / errors.length / StatUtils.variance(estimates));
    double tolerance = 4 / Math.sqrt(2.0 * estimates.length);
    assertThat(ratio).as("reported over actual error").isBetween(1 - tolerance, 1 + tolerance);
  }
}
