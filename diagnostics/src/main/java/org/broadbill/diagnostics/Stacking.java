package org.broadbill.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.broadbill.core.internal.kernel.Exp;

/**
 * Maximises sum_i ln sum_k w[k] p[k][i] on the simplex by an active set: Newton's method among the
 * cells that have weight, then the cell with the steepest slope joins, until no slope is positive.
 * Steps are made from differences between cells, so nearly equal cells do not slow them.
 */
final class Stacking {
  /** The largest slope bounds what the score lacks of its maximum; this much is allowed a term. */
  private static final double FLAT = 1e-13;

  /** After a Newton step with this squared decrement, only rounding is left. */
  private static final double SETTLED = 1e-14;

  /** At the maximum the mixture has 1/n or more of a term's best density, so this moves nothing. */
  private static final double LEAST_DENSITY = 1e-30;

  private static final int MOST_STEPS = 100;

  private final double[][] densities;
  private final double[] weights;
  private final double[] mixture;

  private Stacking(double[][] logDensities, double[] start) {
    weights = start.clone();
    mixture = new double[logDensities[0].length];
    densities = new double[weights.length][mixture.length];
    for (int i = 0; i < mixture.length; i++) {
      double best = Double.NEGATIVE_INFINITY;
      for (double[] cell : logDensities) {
        best = Math.max(best, cell[i]);
      }
      for (int k = 0; k < weights.length; k++) {
        densities[k][i] = Math.max(Exp.of(logDensities[k][i] - best), LEAST_DENSITY);
        mixture[i] += weights[k] * densities[k][i];
      }
    }
  }

  /** For log densities as {@code [cell][term]}; NaN if one is not finite. */
  static double[] solve(double[][] logDensities) {
    double[] start = new double[logDensities.length];
    start[0] = 1;
    return solve(logDensities, start);
  }

  /** From weights near the answer. */
  static double[] solve(double[][] logDensities, double[] start) {
    if (Samples.allFinite(start) && Arrays.stream(logDensities).allMatch(Samples::allFinite)) {
      Stacking problem = new Stacking(logDensities, start);
      for (int round = 0; round < MOST_STEPS * start.length; round++) {
        problem.settle();
        if (!problem.admit()) {
          return problem.sharedAmongEquals();
        }
      }
    }
    return Arrays.stream(start).map(unused -> Double.NaN).toArray();
  }

  /** With A the relative differences from one cell, the gradient is A'1 and the Hessian -A'A. */
  private void settle() {
    double decrement = 1;
    for (int step = 0; step < MOST_STEPS && decrement > SETTLED; step++) {
      int[] active = active();
      double[][] columns = new double[active.length - 1][];
      Arrays.setAll(columns, j -> relative(densities[active[j + 1]], densities[active[0]]));
      double[] newton = regressOnes(columns);
      double[] direction = new double[weights.length];
      double[] change = new double[mixture.length];
      for (int j = 0; j < columns.length; j++) {
        direction[active[j + 1]] = newton[j];
        direction[active[0]] -= newton[j];
        Vectors.add(change, newton[j], columns[j]);
      }
      decrement = Vectors.dot(change, change);
      if (decrement > 0) {
        move(direction, change);
      }
      decrement = active().length < active.length ? 1 : decrement;
    }
  }

  /** Moves towards the best cell that has no weight, if that raises the score. */
  private boolean admit() {
    int best = -1;
    double steepest = FLAT * mixture.length;
    for (int k = 0; k < weights.length; k++) {
      double slope = weights[k] > 0 ? 0 : Vectors.sum(relative(densities[k], mixture));
      if (slope > steepest) {
        steepest = slope;
        best = k;
      }
    }
    if (best >= 0) {
      double[] direction = Arrays.stream(weights).map(w -> -w).toArray();
      direction[best] = 1;
      move(direction, relative(densities[best], mixture));
    }
    return best >= 0;
  }

  /** Climbs along a direction, given the mixture's relative change along it. */
  private void move(double[] direction, double[] change) {
    double limit = Double.POSITIVE_INFINITY;
    for (int k = 0; k < weights.length; k++) {
      limit = direction[k] < 0 ? Math.min(limit, -weights[k] / direction[k]) : limit;
    }
    double length = bestLength(change, limit);
    Arrays.fill(mixture, 0);
    for (int k = 0; k < weights.length; k++) {
      boolean emptied = direction[k] < 0 && length >= -weights[k] / direction[k];
      weights[k] = emptied ? 0 : Math.max(weights[k] + length * direction[k], 0);
      if (weights[k] > 0) {
        Vectors.add(mixture, weights[k], densities[k]);
      }
    }
  }

  /** A t up to the limit that raises sum ln(1 + t c): within a factor of 2 of the best. */
  private static double bestLength(double[] change, double limit) {
    double squares = Vectors.dot(change, change);
    double newton = Vectors.sum(change) / squares;
    // The score is self-concordant, so a Newton step this short is sure to raise it.
    if (newton > 0 && newton * newton * squares < 0.1) {
      return Math.min(newton, limit);
    }
    double length = limit;
    while (length > 0 && !(slope(change, length) >= 0)) {
      length /= 2;
    }
    return length;
  }

  private static double slope(double[] change, double length) {
    double slope = 0;
    for (double c : change) {
      slope += c / Math.max(1 + length * c, 0);
    }
    return slope;
  }

  /** Least squares by modified Gram-Schmidt. A column that the earlier ones span gets 0. */
  private static double[] regressOnes(double[][] columns) {
    int count = columns.length;
    double[][] rest = Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
    double[][] loadings = new double[count][count];
    double[] solution = new double[count];
    double[] residual = new double[count == 0 ? 0 : columns[0].length];
    Arrays.fill(residual, 1);
    for (int j = 0; j < count; j++) {
      double squares = Vectors.dot(rest[j], rest[j]);
      if (squares > 1e-26 * Vectors.dot(columns[j], columns[j])) {
        solution[j] = Vectors.dot(rest[j], residual) / squares;
        Vectors.add(residual, -solution[j], rest[j]);
        for (int later = j + 1; later < count; later++) {
          loadings[j][later] = Vectors.dot(rest[j], rest[later]) / squares;
          Vectors.add(rest[later], -loadings[j][later], rest[j]);
        }
      }
    }
    for (int j = count - 1; j >= 0; j--) {
      solution[j] -= Vectors.dot(loadings[j], solution);
    }
    return solution;
  }

  /** The score cannot tell equal cells apart, so their order must not decide between them. */
  private double[] sharedAmongEquals() {
    double[] shared = new double[weights.length];
    double total = Vectors.sum(weights);
    for (int cell : active()) {
      int[] equals =
          IntStream.range(0, weights.length)
              .filter(k -> Arrays.equals(densities[k], densities[cell]))
              .toArray();
      for (int k : equals) {
        shared[k] += weights[cell] / total / equals.length;
      }
    }
    return shared;
  }

  private int[] active() {
    return IntStream.range(0, weights.length).filter(k -> weights[k] > 0).toArray();
  }

  /** (a - b) / mixture. */
  private double[] relative(double[] a, double[] b) {
    double[] difference = new double[mixture.length];
    for (int i = 0; i < difference.length; i++) {
      difference[i] = (a[i] - b[i]) / mixture[i];
    }
    return difference;
  }
}
