package org.broadbill.diagnostics;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.Target;
import org.broadbill.core.internal.kernel.Exp;

/** The logarithm of a marginal likelihood, and its Monte Carlo error. */
public record Evidence(double log, double mcse) {
  private static final Evidence UNKNOWN = new Evidence(Double.NaN, Double.NaN);
  private static final int FEWEST_DRAWS = 100;

  /** A proposal costs two densities, far less than a draw of the posterior. */
  private static final int PROPOSALS_A_DRAW = 4;

  /** A larger error rests on under about ten draws in the overlap, and is itself too small. */
  private static final double LARGEST_ERROR = 0.3;

  private static final int MOST_ITERATIONS = 1000;

  /**
   * The integral of a target's density, from draws of its coordinates in order. The first half of
   * each chain fits the proposal and the second is bridged, since using a draw for both biases the
   * result. NaN where the draws are too few for the target.
   */
  public static Evidence byBridgeSampling(
      Target target, Draws coordinates, UniformRandomProvider random) {
    int dimension = target.dimension();
    if (coordinates.names().size() != dimension) {
      throw new IllegalArgumentException(
          coordinates.names().size() + " variables for " + dimension + " coordinates");
    }
    int half = coordinates.iterations() / 2;
    if (coordinates.chains() * half < Math.max(FEWEST_DRAWS, 2 * dimension)) {
      return UNKNOWN;
    }
    double[][] bridged = stretch(coordinates, half, coordinates.iterations());
    return Warp.fit(target, stretch(coordinates, 0, half))
        .map(warp -> bridge(warp, bridged, coordinates.chains(), random))
        .orElse(UNKNOWN);
  }

  private static Evidence bridge(
      Warp warp, double[][] draws, int chains, UniformRandomProvider random) {
    double[] point = new double[draws.length];
    double[] atDraws = new double[draws[0].length];
    for (int s = 0; s < atDraws.length; s++) {
      for (int i = 0; i < point.length; i++) {
        point[i] = draws[i][s];
      }
      atDraws[s] = warp.logRatio(warp.standardise(point));
    }
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] atProposals = new double[PROPOSALS_A_DRAW * atDraws.length];
    for (int s = 0; s < atProposals.length; s++) {
      for (int i = 0; i < point.length; i++) {
        point[i] = normal.sample();
      }
      atProposals[s] = warp.logRatio(point);
    }
    return iterate(atDraws, atProposals, chains);
  }

  /**
   * Meng and Wong's fixed point, for the log ratios of target to proposal. The squared relative
   * errors of its two means add up to the variance of the logarithm.
   */
  private static Evidence iterate(double[] atDraws, double[] atProposals, int chains) {
    // The best bridge counts correlated draws by their effective number.
    double effective = Math.min(new SplitChains(atDraws, chains).ess(), atDraws.length);
    double logOdds = StrictMath.log(effective / atProposals.length);
    double log = Samples.mean(atDraws);
    for (int step = 0; step < MOST_ITERATIONS && Double.isFinite(log); step++) {
      double[] up = logistic(atProposals, log - logOdds, 1);
      double[] down = logistic(atDraws, log - logOdds, -1);
      double above = Samples.mean(up);
      double below = Samples.mean(down);
      double change = StrictMath.log(above / below) - logOdds;
      log += change;
      if (Math.abs(change) < 1e-7) {
        double error =
            StrictMath.hypot(
                Math.sqrt(Samples.variance(up) / up.length) / above,
                Convergence.mcseMean(down, chains) / below);
        return error <= LARGEST_ERROR ? new Evidence(log, error) : UNKNOWN;
      }
    }
    return UNKNOWN;
  }

  private static double[] logistic(double[] x, double centre, int sign) {
    double[] values = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      values[i] = 1 / (1 + Exp.of(sign * (centre - x[i])));
    }
    return values;
  }

  /** These iterations of every chain, end to end, as {@code [coordinate][draw]}. */
  private static double[][] stretch(Draws draws, int from, int to) {
    return draws.names().stream()
        .map(name -> Arrays.stream(draws.of(name)).map(c -> Arrays.copyOfRange(c, from, to)))
        .map(chains -> Samples.pooled(chains.toArray(double[][]::new)))
        .toArray(double[][]::new);
  }
}
