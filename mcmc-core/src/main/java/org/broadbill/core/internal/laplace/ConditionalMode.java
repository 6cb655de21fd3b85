package org.broadbill.core.internal.laplace;

import org.broadbill.core.internal.sparse.Cholesky;

/**
 * Minimises f over the latent values by Newton's method. An indefinite Hessian is damped, and each
 * step is halved until f falls, which also carries it safely across a kink.
 */
final class ConditionalMode {
  private static final int MOST_STEPS = 100;
  private static final int MOST_HALVINGS = 30;
  private static final double LEAST_DAMPING = 1e-4;

  /** Below this g' H^-1 g, only rounding can keep a full step from shrinking it. */
  private static final double NEAR = 1e-10;

  /** The gradient of f at the last point, over all coordinates. */
  final double[] slopes;

  private final Derivatives f;
  private final LatentHessian hessian;
  private final double[] latentSlopes;
  private final double[] step;
  private final double[] origin;
  private double value;

  ConditionalMode(Derivatives f, LatentHessian hessian) {
    this.f = f;
    this.hessian = hessian;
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
    for (int count = 0; count < MOST_STEPS && Double.isFinite(value); count++) {
      hessian.evaluate(x);
      boolean definite = hessian.matrix.factorise(0);
      if (!definite && !damp(hessian.matrix)) {
        break;
      }
      VectorSteps.pick(slopes, f.latents, latentSlopes);
      double decrement = hessian.matrix.solve(latentSlopes, step);
      if (decrement <= tolerance || (decrement < NEAR && decrement > before / 2)) {
        return definite ? value : Double.POSITIVE_INFINITY;
      }
      if (!descend(x, decrement)) {
        break;
      }
      if (definite) {
        coast(x, decrement, tolerance);
      }
      before = decrement;
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Further steps with the same Hessian, which cost a gradient each, for as long as they converge
   * fast.
   */
  private void coast(double[] x, double first, double tolerance) {
    for (double before = first; ; ) {
      VectorSteps.pick(slopes, f.latents, latentSlopes);
      double decrement = hessian.matrix.solve(latentSlopes, step);
      if (!(decrement < before / 4 && decrement > tolerance / 10) || !descend(x, decrement)) {
        return;
      }
      before = decrement;
    }
  }

  private static boolean damp(Cholesky matrix) {
    for (double damping = LEAST_DAMPING; damping < 10; damping *= 4) {
      // The least damping that works can leave the matrix all but singular, so go beyond it.
      if (matrix.factorise(damping)) {
        return matrix.factorise(2 * damping);
      }
    }
    return false;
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
        return true;
      }
    }
    VectorSteps.put(origin, f.latents, x);
    f.value(x, slopes);
    return false;
  }
}
