package org.broadbill.diagnostics;

import org.broadbill.core.internal.Argsort;
import org.broadbill.core.internal.kernel.Log;

/**
 * How far a posterior moves when one factor of its density, the prior or the likelihood, is raised
 * to a power near 1 (Kallioinen et al. 2024). The draws are reweighted, not sampled again.
 */
public final class PowerScaling {
  /** The sensitivity from which a variable counts as sensitive. */
  public static final double THRESHOLD = 0.05;

  private static final double POWER = 1.01;

  private final Psis weaker;
  private final Psis stronger;

  private PowerScaling(double[] logFactor) {
    weaker = new Psis(Ratios.of(logFactor, 1 / POWER - 1), 1);
    stronger = new Psis(Ratios.of(logFactor, POWER - 1), 1);
  }

  /** From the logarithm of the factor at each draw. */
  public static PowerScaling of(double[][] logFactor) {
    return new PowerScaling(Samples.pooled(logFactor));
  }

  /**
   * The cumulative Jensen-Shannon distance that a variable moves for each doubling of the power.
   * NaN for a constant, for a draw that is not finite, and where the reweighting is unreliable.
   */
  public double sensitivity(double[][] variable) {
    double[] x = Samples.pooled(variable);
    if (!canJudge(x)) {
      return Double.NaN;
    }
    int[] order = Argsort.of(x);
    return (distance(x, order, weaker.weights) + distance(x, order, stronger.weights))
        / (2 * StrictMath.log(POWER) / StrictMath.log(2));
  }

  /** The slope of a variable's mean, in its SDs, on the natural logarithm of the power. */
  public double pull(double[][] variable) {
    double[] x = Samples.pooled(variable);
    if (!canJudge(x)) {
      return Double.NaN;
    }
    double shift = mean(x, stronger.weights) - mean(x, weaker.weights);
    return shift / Math.sqrt(Samples.variance(x)) / (2 * StrictMath.log(POWER));
  }

  private boolean canJudge(double[] x) {
    if (x.length != weaker.weights.length) {
      throw new IllegalArgumentException("the variable and the factor differ in shape");
    }
    return Samples.allFinite(x)
        && Samples.variance(x) > 0
        && Math.max(weaker.k, stronger.k) <= Psis.threshold(x.length);
  }

  private static double mean(double[] x, double[] weights) {
    return Vectors.dot(x, weights) / Vectors.sum(weights);
  }

  /** The larger of those for x and -x, since each weighs one tail more than the other. */
  private static double distance(double[] x, int[] order, double[] weights) {
    double total = Vectors.sum(weights);
    Distance below = new Distance();
    Distance above = new Distance();
    double reached = 0;
    for (int i = 1; i < x.length; i++) {
      reached += weights[order[i - 1]];
      double width = x[order[i]] - x[order[i - 1]];
      double p = (double) i / x.length;
      below.add(width, p, reached / total);
      above.add(width, 1 - p, 1 - reached / total);
    }
    return Math.max(below.value(), above.value());
  }

  /** The root of the integral of P log2(P / M) + Q log2(Q / M) over that of 2M = P + Q. */
  private static final class Distance {
    private double divergence;
    private double bound;

    void add(double width, double p, double q) {
      double middle = (p + q) / 2;
      divergence += width * (p * Log.of(p / middle) + (q > 0 ? q * Log.of(q / middle) : 0));
      bound += width * (p + q);
    }

    double value() {
      return Math.sqrt(Math.max(divergence, 0) / bound / StrictMath.log(2));
    }
  }
}
