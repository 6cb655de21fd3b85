package org.broadbill.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The p-values of tests that residuals are independent normals about zero. Each is NaN if there are
 * too few.
 *
 * @param bias of the two-sided t test of a mean of 0
 * @param normality of Shapiro and Wilk's test
 * @param autocorrelation of Box and Pierce's test over four lags, on three degrees of freedom
 * @param worstLag the least of those four lags' own
 */
public record ResidualTests(
    double bias, double normality, double autocorrelation, double worstLag) {
  private static final int LAGS = 4;
  private static final int FEWEST = 6;
  private static final int LARGE = 12;
  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  /** From finite residuals in order of time. */
  public static ResidualTests of(double[] x) {
    int n = x.length;
    if (n < FEWEST) {
      return new ResidualTests(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double mean = Samples.mean(x);
    double squares = Samples.variance(x) * (n - 1);
    double[] z =
        IntStream.rangeClosed(1, LAGS)
            .mapToDouble(
                lag ->
                    IntStream.range(lag, n)
                        .mapToDouble(i -> (x[i] - mean) * (x[i - lag] - mean))
                        .sum())
            .map(product -> Math.abs(product) / squares * Math.sqrt(n))
            .toArray();
    return new ResidualTests(
        2
            * TDistribution.of(n - 1)
                .survivalProbability(Math.abs(mean) / Math.sqrt(Samples.variance(x) / n)),
        shapiroWilk(Arrays.stream(x).sorted().toArray(), squares),
        ChiSquaredDistribution.of(LAGS - 1).survivalProbability(Vectors.dot(z, z)),
        2 * STANDARD.survivalProbability(Arrays.stream(z).max().orElseThrow()));
  }

  /** By the approximations of Royston (1992, Statistics and Computing 2: 117-119). */
  private static double shapiroWilk(double[] sorted, double squares) {
    int n = sorted.length;
    double[] m =
        IntStream.rangeClosed(1, n)
            .mapToDouble(i -> STANDARD.inverseCumulativeProbability((i - 0.375) / (n + 0.25)))
            .toArray();
    double length = Math.sqrt(Vectors.dot(m, m));
    double u = 1 / Math.sqrt(n);
    double last =
        polynomial(u, m[n - 1] / length, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056);
    double next =
        polynomial(u, m[n - 2] / length, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633);
    double scale =
        Math.sqrt(
            (1 - 2 * last * last - 2 * next * next)
                / (length * length - 2 * m[n - 1] * m[n - 1] - 2 * m[n - 2] * m[n - 2]));
    double sum = last * (sorted[n - 1] - sorted[0]) + next * (sorted[n - 2] - sorted[1]);
    for (int i = 2; i < n - 2; i++) {
      sum += scale * m[i] * sorted[i];
    }
    double w = StrictMath.log1p(-sum * sum / squares);
    double logN = StrictMath.log(n);
    return STANDARD.survivalProbability(
        n >= LARGE
            ? (w - polynomial(logN, -1.5861, -0.31082, -0.083751, 0.0038915))
                / StrictMath.exp(polynomial(logN, -0.4803, -0.082676, 0.0030302))
            : (-StrictMath.log(polynomial(n, -2.273, 0.459) - w)
                    - polynomial(n, 0.5440, -0.39978, 0.025054, -0.0006714))
                / StrictMath.exp(polynomial(n, 1.3822, -0.77857, 0.062767, -0.0020322)));
  }

  private static double polynomial(double x, double... coefficients) {
    return new PolynomialFunction(coefficients).value(x);
  }
}
