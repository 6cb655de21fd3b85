package org.broadbill.core.internal.laplace;

import java.util.Arrays;
import java.util.List;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.StandardNormal;
import org.broadbill.core.internal.sparse.SparsePrecision;

/**
 * Laplace's approximation to the negative log marginal density of the parameters t: F(t) = f(t, u*)
 * + ln det(H_uu) / 2 - dim(u) ln(2 pi) / 2, where u* minimises f. One thread may use it.
 *
 * <p>It stands at a point, from whose latent values every search for u* starts, so that a wild
 * trial leaves no trace.
 */
public final class Marginal {
  /** The tolerance for u* under which F and its gradient are good to about ten digits. */
  public static final double EXACT = 1e-20;

  private final Derivatives f;
  private final LatentHessian hessian;
  private final ConditionalMode mode;
  private final double[] point;
  private final double[] trial;
  private final double[] slopes;
  private final double[] direction;
  private final double[] product;
  private final double[] latentPart;
  private final double[] solution;
  private double tolerance = EXACT;

  /** The latent inputs must be in the order that they have among all the inputs. */
  public Marginal(Node logDensity, List<Node> inputs, List<Node> latent) {
    f = new Derivatives(logDensity, inputs, latent);
    hessian = new LatentHessian(f);
    mode = new ConditionalMode(f, hessian);
    point = new double[f.dimension()];
    trial = point.clone();
    slopes = point.clone();
    direction = point.clone();
    product = point.clone();
    latentPart = new double[f.latents.length];
    solution = latentPart.clone();
  }

  /** The work done so far, in about gradients of f. Unlike time, it is the same on any machine. */
  long work() {
    return f.calls;
  }

  /** f at a point; infinity where it or its gradient is not finite. */
  public double joint(double[] x) {
    double value = f.value(x, product);
    return Double.isFinite(value + VectorSteps.largest(product)) ? value : Double.POSITIVE_INFINITY;
  }

  /** Stands at a point, sets the tolerance for u*, and returns the point's parameters. */
  public double[] standAt(double[] x, double tolerance) {
    this.tolerance = tolerance;
    System.arraycopy(x, 0, point, 0, point.length);
    double[] parameters = new double[f.parameters.length];
    VectorSteps.pick(x, f.parameters, parameters);
    return parameters;
  }

  /** Stands where the last {@link #value} was found. */
  public void advance() {
    System.arraycopy(trial, 0, point, 0, point.length);
  }

  /** Where it stands. */
  double[] point() {
    return point.clone();
  }

  /** F; infinity where it does not exist. */
  public double value(double[] parameters) {
    System.arraycopy(point, 0, trial, 0, point.length);
    VectorSteps.put(parameters, f.parameters, trial);
    double least = mode.find(trial, tolerance);
    return Double.isFinite(least)
        ? least
            + hessian.matrix.halfLogDeterminant()
            - f.latents.length * StandardNormal.LOG_SQRT_2PI
        : least;
  }

  /**
   * The gradient at the last {@link #value}, which must be finite. With s the gradient of F at
   * fixed u, and du* / dt = -H_uu^-1 H_ut, it is s_t - H_tu H_uu^-1 s_u (Kristensen et al. 2016).
   */
  public void gradient(double[] result) {
    System.arraycopy(mode.slopes, 0, slopes, 0, slopes.length);
    if (f.latents.length > 0) {
      hessian.addLogDeterminantSlopes(trial, slopes);
      VectorSteps.pick(slopes, f.latents, latentPart);
      hessian.matrix.solve(latentPart, solution);
      Arrays.fill(direction, 0);
      VectorSteps.put(solution, f.latents, direction);
      f.product(trial, direction, product);
      VectorSteps.move(slopes, -1, product, slopes);
    }
    VectorSteps.pick(slopes, f.parameters, result);
  }

  /** The gradient of ln det(H_uu) / 2 at the last {@link #value}, with u* moving too. */
  double[] logDeterminantSlopes() {
    double[] result = new double[f.parameters.length];
    gradient(result);
    Arrays.setAll(result, k -> result[k] - mode.slopes[f.parameters[k]]);
    return result;
  }

  /** A value for each parameter, in its place among zeros for the latent coordinates. */
  double[] amongAll(double[] ofParameters) {
    double[] all = new double[point.length];
    VectorSteps.put(ofParameters, f.parameters, all);
    return all;
  }

  /**
   * Roughly how far each parameter can move alone, at the last {@link #value}: from the curvature
   * of f(t, u*), which is H_tt - H_tu H_uu^-1 H_ut. It is at most 1 or the parameter's own size.
   */
  double[] scales() {
    double[] scales = new double[f.parameters.length];
    for (int k = 0; k < scales.length; k++) {
      int at = f.parameters[k];
      column(at, latentPart);
      double curvature = Math.abs(product[at] - hessian.matrix.solve(latentPart, solution));
      double scale = 1 / Math.sqrt(curvature);
      double most = Math.max(1, Math.abs(trial[at]));
      scales[k] = scale > 0 && scale < most ? scale : most;
    }
    return scales;
  }

  /**
   * The joint precision at the last {@link #value}, given the Hessian of F there: Q_uu = H_uu, Q_ut
   * = H_ut, Q_tt = H_F + H_tu H_uu^-1 H_ut.
   */
  SparsePrecision jointPrecision(SparsePrecision ofParameters) {
    double[][] coupling = new double[f.parameters.length][f.latents.length];
    for (int k = 0; k < coupling.length; k++) {
      column(f.parameters[k], coupling[k]);
    }
    return hessian.matrix.precision().joinedWith(f.latents, f.parameters, coupling, ofParameters);
  }

  /** Leaves a column of f's Hessian in {@code product}, and writes its latent part. */
  private void column(int at, double[] ofLatents) {
    Arrays.fill(direction, 0);
    direction[at] = 1;
    f.product(trial, direction, product);
    VectorSteps.pick(product, f.latents, ofLatents);
  }
}
