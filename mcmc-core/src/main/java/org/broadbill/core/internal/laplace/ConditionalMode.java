package org.broadbill.core.internal.laplace;

import org.broadbill.core.internal.sparse.Cholesky;

/**
 * Minimises f over the latent values by Newton's method. An indefinite Hessian is damped, and each
 * step is halved until f falls, which also carries it safely across a kink. The dearer a Hessian
 * is, the longer each is used.
 */
final class ConditionalMode {
  private static final int MOST_STEPS = 100;
  private static final int MOST_HALVINGS = 30;
  private static final double LEAST_DAMPING = 1e-4;

  /** Below this g' H^-1 g, only rounding can keep a full step from shrinking it. */
  private static final double NEAR = 1e-10;

  /** A Hessian is kept through one slow step for every so many products that it costs. */
  private static final int PRODUCTS_A_SLOW_STEP = 8;

  /** The gradient of f at the last point, over all coordinates. */
  final double[] slopes;

  private final Derivatives f;
  private final LatentHessian hessian;
  private final int patience;
  private final SecantSteps secant;
  private final double[] latentSlopes;
  private final double[] step;
  private final double[] origin;
  private double value;

  /** What the last Hessian needed to be definite: 0 if nothing, and NaN if there is no factor. */
  private double damping = Double.NaN;

  ConditionalMode(Derivatives f, LatentHessian hessian) {
    this.f = f;
    this.hessian = hessian;
    patience = hessian.products() / PRODUCTS_A_SLOW_STEP;
    secant = new SecantSteps(hessian.matrix, f.latents, 3 * patience);
    slopes = new double[f.dimension()];
    latentSlopes = new double[f.latents.length];
    step = new double[f.latents.length];
    origin = new double[f.latents.length];
  }

  /**
   * Moves the latent values of x until g' H^-1 g is within the tolerance, and leaves the Hessian
   * factorised there.
   *
   * @return f there, or infinity if no smooth minimum was found
   */
  double find(double[] x, double tolerance) {
    value = f.value(x, slopes);
    double before = Double.POSITIVE_INFINITY;
    if (patience > 0 && damping == 0 && Double.isFinite(value)) {
      secant.startAt(x, slopes);
      coast(x, before, tolerance);
    }
    for (int count = 0; count < MOST_STEPS && Double.isFinite(value); count++) {
      hessian.evaluate(x);
      damping = factorise(count == 0 ? 0 : damping / 4);
      if (Double.isNaN(damping)) {
        break;
      }
      VectorSteps.pick(slopes, f.latents, latentSlopes);
      double decrement = hessian.matrix.solve(latentSlopes, step);
      if (decrement <= tolerance || (decrement < NEAR && decrement > before / 2)) {
        return damping == 0 ? value : Double.POSITIVE_INFINITY;
      }
      secant.startAt(x, slopes);
      if (!descend(x, decrement)) {
        break;
      }
      if (damping == 0 || patience > 0) {
        coast(x, decrement, tolerance);
      }
      before = decrement;
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Further steps with the same Hessian, which cost a gradient each, until too many have converged
   * slowly.
   */
  private void coast(double[] x, double first, double tolerance) {
    int slow = 0;
    for (double before = first; ; ) {
      VectorSteps.pick(slopes, f.latents, latentSlopes);
      double decrement = secant.solve(latentSlopes, step);
      slow += decrement < before / 4 ? 0 : 1;
      if (slow > patience || !(decrement > tolerance / 10) || !descend(x, decrement)) {
        return;
      }
      before = decrement;
    }
  }

  /** Returns the damping that was needed, which is sought upwards from a guess. */
  private double factorise(double guess) {
    Cholesky matrix = hessian.matrix;
    if (matrix.factorise(0)) {
      return 0;
    }
    for (double tried = Math.max(LEAST_DAMPING, guess); tried < 10; tried *= 4) {
      // The least damping that works can leave the matrix all but singular, so go beyond it.
      if (matrix.factorise(tried)) {
        return matrix.factorise(2 * tried) ? tried : Double.NaN;
      }
    }
    return Double.NaN;
  }

  private boolean descend(double[] x, double decrement) {
    VectorSteps.pick(x, f.latents, origin);
    double length = 1;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, length /= 2) {
      for (int i = 0; i < origin.length; i++) {
        x[f.latents[i]] = origin[i] - length * step[i];
      }
      double next = f.value(x, slopes);
      if (decrement < NEAR || QuasiNewton.fallsEnough(value, next, length * decrement)) {
        value = next;
        secant.moveTo(x, slopes);
        return true;
      }
    }
    VectorSteps.put(origin, f.latents, x);
    f.value(x, slopes);
    return false;
  }
}
