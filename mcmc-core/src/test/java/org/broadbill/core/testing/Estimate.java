package org.broadbill.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A Monte Carlo estimate from draws by chain and iteration, with its error by batch means. */
public record Estimate(double value, double error) {
  private static final int BATCHES = 100;

  /** With 100 batches, a right sampler is further off than this once in 50,000 comparisons. */
  private static final double MOST_ERRORS = 4.5;

  /** Chains that mix badly must not pass by widening their own tolerance. */
  private static final double FEWEST_EFFECTIVE = 400;

  public static Estimate mean(double[][] draws) {
    return mean(draws, x -> x);
  }

  public static Estimate mean(double[][] draws, DoubleUnaryOperator f) {
    double[] all = Arrays.stream(draws).flatMapToDouble(Arrays::stream).map(f).toArray();
    int length = all.length / BATCHES;
    double[] means =
        IntStream.range(0, BATCHES)
            .mapToDouble(batch -> StatUtils.mean(all, batch * length, length))
            .toArray();
    double variance = StatUtils.variance(means) / BATCHES;
    assertThat(StatUtils.variance(all) / variance)
        .as("effective draws")
        .isBetween(FEWEST_EFFECTIVE, Double.MAX_VALUE);
    return new Estimate(StatUtils.mean(all), Math.sqrt(variance));
  }

  public static Estimate sd(double[][] draws) {
    double mean = mean(draws).value;
    Estimate variance = mean(draws, x -> (x - mean) * (x - mean));
    double sd = Math.sqrt(variance.value);
    return new Estimate(sd, variance.error / (2 * sd));
  }

  /** The error is that of the share below the quantile, carried through the quantile function. */
  public static Estimate quantile(double[][] draws, double p) {
    double[] sorted = Arrays.stream(draws).flatMapToDouble(Arrays::stream).sorted().toArray();
    DoubleUnaryOperator at = share -> sorted[(int) Math.round(share * (sorted.length - 1))];
    double value = at.applyAsDouble(p);
    double error = mean(draws, x -> x <= value ? 1 : 0).error;
    return new Estimate(value, (at.applyAsDouble(p + error) - at.applyAsDouble(p - error)) / 2);
  }

  public static void assertMoments(String name, double[][] draws, double mean, double sd) {
    mean(draws).assertNear("mean of " + name, mean);
    sd(draws).assertNear("SD of " + name, sd);
  }

  /** The distance to another estimate, in standard errors of the difference. */
  public double z(Estimate other) {
    return Math.abs(value - other.value) / Math.hypot(error, other.error);
  }

  public void assertNear(String name, double exact) {
    assertThat(z(new Estimate(exact, 0)))
        .as("%s: %s against %s", name, this, exact)
        .isLessThan(MOST_ERRORS);
  }
}
