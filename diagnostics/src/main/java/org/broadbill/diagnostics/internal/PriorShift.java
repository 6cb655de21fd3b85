package org.broadbill.diagnostics.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.Argsort;
import org.broadbill.core.model.Prior;

/**
 * What raising one prior would do to a posterior, and whether the two conflict.
 *
 * <p>Let z be the parameter on the scale that makes its prior a standard normal. Raising the prior
 * by d of its SDs multiplies the density by exp(d z), so the posterior mean of any g has the slope
 * Cov(g, z) in d. Here g is a quantity on the scale that makes its posterior a standard normal.
 */
public final class PriorShift {
  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  /** A distance that chance gives 3 times in 1,000, if the prior is right and all is normal. */
  private static final double FAR = 3;

  /** A posterior nearer than this is within the prior's 95% interval, however wide it is. */
  private static final double NEAR = 2;

  /** Beyond this score the distribution function rounds to 1, and scores go on in a line. */
  private static final double EDGE = 6;

  private final Prior prior;
  private final Spread posterior;
  private final double distance;

  /** Each draw's z, less the mean of its group. */
  private final double[] deviations;

  /**
   * Takes a proper prior and the draws of its parameter.
   *
   * @param groups for each draw of an average, the number of its model; a prior acts within each
   */
  public PriorShift(Prior prior, double[] draws, int[] groups) {
    this.prior = prior;
    posterior = Spread.of(draws);
    double[] z = Arrays.stream(draws).map(this::score).toArray();
    distance = Arrays.stream(z).average().orElseThrow();
    double[] sums = new double[Arrays.stream(groups).max().orElseThrow() + 1];
    int[] counts = new int[sums.length];
    for (int i = 0; i < z.length; i++) {
      sums[groups[i]] += z[i];
      counts[groups[i]]++;
    }
    deviations = new double[z.length];
    Arrays.setAll(deviations, i -> z[i] - sums[groups[i]] / counts[groups[i]]);
  }

  /** Draws on the scale that makes them a standard normal. Ties share a score, and NaN stays. */
  public static double[] normalScores(double[] draws) {
    int[] order = Argsort.of(draws);
    int defined = draws.length;
    while (defined > 0 && Double.isNaN(draws[order[defined - 1]])) {
      defined--;
    }
    double[] scores = new double[draws.length];
    for (int first = 0, end = 1; first < draws.length; end++) {
      double x = draws[order[first]];
      if (end == draws.length || draws[order[end]] != x) {
        double score =
            Double.isFinite(x)
                ? STANDARD.inverseCumulativeProbability((first + end) / 2.0 / defined)
                : Double.NaN;
        while (first < end) {
          scores[order[first++]] = score;
        }
      }
    }
    return scores;
  }

  /** Where the median of these draws would be after a shift of so many SDs. */
  public static double shiftedMedian(Spread draws, double shift) {
    return draws.quantile(STANDARD.cumulativeProbability(shift));
  }

  /**
   * How many of its posterior SDs a quantity moves as the prior rises by one of its own, from the
   * quantity's {@link #normalScores}. Draws in which it does not exist are left out.
   */
  public double shift(double[] scores) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < scores.length; i++) {
      if (!Double.isNaN(scores[i])) {
        sum += scores[i] * deviations[i];
        count++;
      }
    }
    return sum / count;
  }

  /** How many of the prior's SDs the posterior lies above its centre. */
  public double distance() {
    return distance;
  }

  /**
   * Whether the posterior is further out than the prior allows for. Over data made from the prior,
   * the posterior mean of z has the variance 1 - E Var(z).
   */
  public boolean conflicts() {
    double variance = Arrays.stream(deviations).map(d -> d * d).average().orElseThrow();
    return Math.abs(distance) > NEAR
        && distance * distance > FAR * FAR * (1 - variance)
        && resists();
  }

  /**
   * A vague prior has most of its mass far from any posterior, and yet does not oppose it. One that
   * does is thinner there than at its centre, or ends there. An end at 0 is nature's.
   */
  private boolean resists() {
    double low = posterior.quantile(0.25);
    double high = posterior.quantile(0.75);
    // One that spans many powers of ten, as BUGS's gamma(0.001, 0.001) does, is vague on the log
    // scale.
    boolean onLog =
        prior.quantile(0.25) >= 0 && prior.quantile(0.25) < 1e-10 * prior.quantile(0.75);
    DoubleUnaryOperator scale = x -> onLog ? StrictMath.log(Math.max(x, Double.MIN_NORMAL)) : x;
    double here =
        (prior.probabilityBelow(high) - prior.probabilityBelow(low))
            / (scale.applyAsDouble(high) - scale.applyAsDouble(low));
    double atCentre =
        0.5
            / (scale.applyAsDouble(prior.quantile(0.75))
                - scale.applyAsDouble(prior.quantile(0.25)));
    double end = prior.quantile(distance < 0 ? 0 : 1);
    return here < 0.9 * atCentre
        || (end != 0 && Math.abs(posterior.median() - end) < 2 * (high - low));
  }

  private double score(double value) {
    double p = prior.probabilityBelow(value);
    double z = Double.isNaN(p) ? p : STANDARD.inverseCumulativeProbability(p);
    if (!(Math.abs(z) > EDGE)) {
      return z;
    }
    double side = Math.signum(z);
    double inner = prior.quantile(STANDARD.cumulativeProbability(side * (EDGE - 1)));
    double outer = prior.quantile(STANDARD.cumulativeProbability(side * EDGE));
    double beyond =
        prior.dist().equals("lognormal")
            ? StrictMath.log(value / outer) / StrictMath.log(outer / inner)
            : (value - outer) / (outer - inner);
    return side * (EDGE + (Double.isFinite(beyond) ? beyond : 0));
  }
}
