package org.broadbill.diagnostics;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.kernel.Sums;

/** Leave-one-out cross-validation by Pareto-smoothed importance sampling. It keeps no draws. */
public final class Loo {
  static final int BATCHES = 20;

  private final double[] pointwise;
  private final double[] paretoK;

  /** What each batch of consecutive draws adds to each term's error, as {@code [batch][term]}. */
  private final float[][] batchErrors;

  private final double effectiveParameters;
  private final double mcse;
  private final double threshold;

  /** Takes one variable for each term of the log likelihood. */
  public static Loo of(Draws logLikelihood) {
    return new Loo(logLikelihood, likelihood -> efficiency(likelihood, logLikelihood.chains()));
  }

  Loo(Draws logLikelihood, ToDoubleFunction<double[]> efficiency) {
    this(
        logLikelihood.names().size(),
        logLikelihood.chains(),
        logLikelihood.iterations(),
        i -> Samples.pooled(logLikelihood.of(logLikelihood.names().get(i))),
        efficiency,
        new Waic.Tally(logLikelihood.names().size()));
  }

  /** Asks once for each term's draws, chain after chain, and gives them to the tally too. */
  Loo(
      int terms,
      int chains,
      int iterations,
      IntFunction<double[]> draws,
      ToDoubleFunction<double[]> efficiency,
      Waic.Tally tally) {
    pointwise = new double[terms];
    paretoK = new double[terms];
    batchErrors = new float[BATCHES][terms];
    double[] influence = new double[chains * iterations];
    double fitted = 0;
    for (int i = 0; i < terms; i++) {
      double[] term = draws.apply(i);
      Ratios likelihood = Ratios.of(term, 1);
      double logMean = likelihood.logMean();
      fitted += logMean;
      tally.add(i, term, logMean);
      Vectors.add(influence, 1, leaveOut(i, term, efficiency.applyAsDouble(likelihood.shares)));
    }
    effectiveParameters = fitted - Vectors.sum(pointwise);
    mcse =
        Samples.variance(influence) == 0
            ? 0
            : influence.length * Convergence.mcseMean(influence, chains);
    threshold = Psis.threshold(influence.length);
  }

  /** The expected log predictive density; -2 times it is on the scale of the deviance. */
  public double elpd() {
    return Vectors.sum(pointwise);
  }

  /** The standard error of {@link #elpd()} over the data. */
  public double se() {
    return Criteria.errorOfSum(pointwise);
  }

  /** How much better the terms are fitted than predicted. */
  public double effectiveParameters() {
    return effectiveParameters;
  }

  /** The Monte Carlo error of {@link #elpd()}; too small if any term is {@link #unreliable()}. */
  public double mcse() {
    return mcse;
  }

  /** The log predictive density of each term, given the others. */
  public double[] pointwise() {
    return pointwise.clone();
  }

  /** The tail shape of each term's importance ratios. */
  public double[] paretoK() {
    return paretoK.clone();
  }

  /** The number of terms whose k is above min(1 - 1 / log10 S, 0.7), for S draws. */
  public int unreliable() {
    return (int) Arrays.stream(paretoK).filter(k -> k > threshold).count();
  }

  /** The pointwise values, moved by one batch's error scaled up to that of the whole run. */
  double[] replicate(int batch) {
    double scale = BATCHES / Math.sqrt(BATCHES - 1);
    double[] values = new double[pointwise.length];
    Arrays.setAll(values, i -> pointwise[i] + scale * batchErrors[batch][i]);
    return values;
  }

  /** r_eff, from whole chains as in R's loo package; 1 where it is undefined. */
  static double efficiency(double[] likelihood, int chains) {
    double ess = SplitChains.unsplit(likelihood, chains).ess();
    return Double.isNaN(ess) ? 1 : ess / likelihood.length;
  }

  /**
   * Estimates one term as ln(sum w p / sum w), and returns each draw's part in its error, which is
   * w p / sum w p - w / sum w.
   */
  private double[] leaveOut(int term, double[] logLikelihood, double efficiency) {
    Ratios raw = Ratios.of(logLikelihood, -1);
    Psis psis = new Psis(raw, efficiency);
    double[] weights = psis.weights;
    // A raw ratio is 1 / p, so w p is constant outside the tail, even where w underflows.
    double[] parts = new double[weights.length];
    for (int s = 0; s < parts.length; s++) {
      parts[s] = weights[s] == raw.shares[s] ? 1 : weights[s] / raw.shares[s];
    }
    double numerator = Vectors.sum(parts);
    double denominator = Vectors.sum(weights);
    pointwise[term] = StrictMath.log(numerator / denominator) - raw.logLargest;
    paretoK[term] = psis.k;
    for (int s = 0; s < parts.length; s++) {
      parts[s] = parts[s] / numerator - weights[s] / denominator;
    }
    for (int batch = 0, start = 0; batch < BATCHES; batch++) {
      int end = (int) ((batch + 1L) * parts.length / BATCHES);
      batchErrors[batch][term] = (float) Sums.sum(parts, start, end - start);
      start = end;
    }
    return parts;
  }
}
