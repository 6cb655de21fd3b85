package org.broadbill.core.internal.laplace;

import java.util.Optional;
import org.broadbill.core.internal.kernel.Sums;
import org.broadbill.core.internal.sparse.Cholesky;
import org.broadbill.core.internal.sparse.SparsePrecision;

/** The Hessian of a marginal at one point, by central differences of its exact gradient. */
public final class Curvature {
  /** In units of each parameter's scale. */
  private static final double STEP = 1e-4;

  final Marginal marginal;
  final double[][] hessian;

  private final double[] point;
  private final double[] scales;

  private Curvature(Marginal marginal) {
    this.marginal = marginal;
    point = marginal.point();
    scales = marginal.scales();
    hessian = new double[scales.length][scales.length];
  }

  /** Empty unless the marginal exists all round the point. */
  public static Optional<Curvature> at(Marginal marginal, double[] point) {
    double[] parameters = marginal.standAt(point, Marginal.EXACT);
    if (!Double.isFinite(marginal.value(parameters))) {
      return Optional.empty();
    }
    marginal.advance();
    var curvature = new Curvature(marginal);
    for (int k = 0; k < parameters.length; k++) {
      if (!curvature.add(parameters, k, STEP) || !curvature.add(parameters, k, -STEP)) {
        return Optional.empty();
      }
    }
    return Optional.of(curvature);
  }

  /** The precision of all coordinates together; empty unless it is positive definite. */
  public Optional<SparsePrecision> jointPrecision() {
    return Double.isFinite(marginal.value(marginal.standAt(point, Marginal.EXACT)))
        ? Cholesky.of(hessian).map(marginal::jointPrecision)
        : Optional.empty();
  }

  /** g' H^-1 g; infinity unless the Hessian is positive definite. */
  double decrement(double[] slopes) {
    Optional<SparsePrecision> factor = Cholesky.of(hessian);
    if (factor.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] whitened = new double[slopes.length];
    factor.get().whiten(slopes, whitened);
    return Sums.dot(whitened, whitened);
  }

  /** Adds one side of one difference, half to a row and half to a column. */
  private boolean add(double[] parameters, int k, double side) {
    double step = side * scales[k];
    double[] moved = parameters.clone();
    moved[k] += step;
    if (!Double.isFinite(marginal.value(moved))) {
      return false;
    }
    double[] slopes = new double[moved.length];
    marginal.gradient(slopes);
    for (int i = 0; i < slopes.length; i++) {
      hessian[k][i] += slopes[i] / (4 * step);
      hessian[i][k] += slopes[i] / (4 * step);
    }
    return Double.isFinite(VectorSteps.largest(slopes));
  }
}
