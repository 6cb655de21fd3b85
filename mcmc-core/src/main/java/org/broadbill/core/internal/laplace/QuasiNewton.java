package org.broadbill.core.internal.laplace;

import org.broadbill.core.internal.kernel.Sums;

/**
 * Minimises a marginal by BFGS with backtracking. No coordinate moves further than a radius that
 * starts at 1 and doubles as it proves safe, since a long first step can land in a remote basin.
 */
public final class QuasiNewton {
  private static final double ARMIJO = 1e-4;
  private static final double ROUNDING = 1e-13;
  private static final int MOST_CUTS = 20;

  /**
   * How hard to try: tolerances on g' H^-1 g, for t and for u*, and a limit on values of F for
   * every 30 parameters.
   */
  public record Effort(double outer, double inner, int evaluations) {
    /** To within about a tenth of a standard error. */
    public static final Effort ROUGH = new Effort(1e-3, 1e-7, 400);

    /** Enough to tell an optimum from a pause on a ridge. */
    public static final Effort FINE = new Effort(1e-8, 1e-14, 400);

    public static final Effort FULL = new Effort(1e-14, Marginal.EXACT, 5000);
  }

  /** Where a search ended, with F and its gradient there, and whether it met its tolerance. */
  @SuppressWarnings("ArrayRecordComponent")
  public record End(double[] point, double value, double[] slopes, boolean settled) {
    public double largestSlope() {
      return VectorSteps.largest(slopes);
    }
  }

  private final Marginal marginal;
  private final Effort effort;
  private final long lastWork;
  private final double[] at;
  private final double[] slopes;
  private final double[] next;
  private final double[] step;
  private final double[] change;
  private final double[] image;
  private final double[][] inverse;
  private double value;
  private double radius = 1;
  private int evaluations;

  private QuasiNewton(Marginal marginal, double[] start, Effort effort, long work) {
    this.marginal = marginal;
    lastWork = marginal.work() + work;
    this.effort = effort;
    at = marginal.standAt(start, effort.inner);
    slopes = new double[at.length];
    next = slopes.clone();
    step = slopes.clone();
    change = slopes.clone();
    image = slopes.clone();
    inverse = new double[at.length][];
  }

  /** The value at the end is infinite if F does not exist at the start. */
  public static End minimise(Marginal marginal, double[] start, Effort effort) {
    return minimise(marginal, start, effort, Integer.MAX_VALUE);
  }

  /** The same, giving up after so much {@link Marginal#work()}. */
  static End minimise(Marginal marginal, double[] start, Effort effort, long work) {
    var search = new QuasiNewton(marginal, start, effort, work);
    boolean settled = search.run();
    return new End(marginal.point(), search.value, search.slopes, settled);
  }

  /** Armijo's test against the fall that the slope promises, with room for rounding. */
  static boolean fallsEnough(double from, double to, double promised) {
    return Double.isFinite(to) && to <= from - ARMIJO * promised + ROUNDING * (1 + Math.abs(from));
  }

  /** When a descent stalls, what it learnt of the curvature is dropped and it starts again. */
  private boolean run() {
    value = marginal.value(at);
    double before = Double.POSITIVE_INFINITY;
    while (value < before - effort.outer && mayGoOn()) {
      before = value;
      marginal.advance();
      marginal.gradient(slopes);
      double[] scales = marginal.scales();
      for (int i = 0; i < at.length; i++) {
        inverse[i] = new double[at.length];
        inverse[i][i] = scales[i] * scales[i];
      }
      if (descend()) {
        return true;
      }
      value = marginal.value(at);
    }
    return false;
  }

  private boolean mayGoOn() {
    return evaluations < effort.evaluations * Math.max(1, at.length / 30)
        && marginal.work() < lastWork;
  }

  private boolean descend() {
    while (mayGoOn()) {
      multiply(slopes, step);
      double decrement = Sums.dot(slopes, step);
      if (decrement >= 0 && decrement <= effort.outer) {
        return true;
      }
      if (!(decrement > 0) || !searchLine(decrement)) {
        return false;
      }
      marginal.advance();
      marginal.gradient(image);
      VectorSteps.move(next, -1, at, step);
      VectorSteps.move(image, -1, slopes, change);
      System.arraycopy(next, 0, at, 0, at.length);
      System.arraycopy(image, 0, slopes, 0, at.length);
      learn();
    }
    return false;
  }

  private boolean searchLine(double decrement) {
    double reach = VectorSteps.largest(step);
    double length = Math.min(1, radius / reach);
    for (int cuts = 0; cuts < MOST_CUTS && marginal.work() < lastWork; cuts++) {
      VectorSteps.move(at, -length, step, next);
      double found = marginal.value(next);
      evaluations++;
      double promised = length * decrement;
      if (fallsEnough(value, found, promised)) {
        radius = Math.max(cuts == 0 ? radius : 1, 2 * length * reach);
        value = found;
        return true;
      }
      // The least of the parabola through both values and the slope.
      length *= Math.max(0.2, Math.min(0.5, promised / (2 * (found - value + promised))));
      if (length * decrement < effort.outer) {
        break;
      }
    }
    return false;
  }

  /** The BFGS update of the inverse Hessian. Where F curves downwards, the steps lengthen. */
  private void learn() {
    double curvature = Sums.dot(step, change);
    if (!(curvature > 0)) {
      addProducts(step, step, -1 / Sums.dot(step, slopes));
      return;
    }
    multiply(change, image);
    addProducts(step, step, (1 + Sums.dot(change, image) / curvature) / (2 * curvature));
    addProducts(step, image, -1 / curvature);
  }

  /** Adds weight (a b' + b a') to the inverse. */
  private void addProducts(double[] a, double[] b, double weight) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        inverse[i][j] += weight * (a[i] * b[j] + b[i] * a[j]);
      }
    }
  }

  private void multiply(double[] vector, double[] result) {
    for (int i = 0; i < vector.length; i++) {
      result[i] = Sums.dot(inverse[i], vector);
    }
  }
}
