package org.broadbill.core.internal.laplace;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.broadbill.core.internal.kernel.Sums;
import org.broadbill.core.internal.sparse.SparsePrecision;

/** The end of a search, examined: is it the bottom of a smooth bowl? */
public final class Minimum {
  /** The largest g' H^-1 g: the true minimum is within 1e-4 standard errors. */
  private static final double DECREMENT = 1e-8;

  /** The least eigenvalue that differences can resolve, when the Hessian has a unit diagonal. */
  private static final double SINGULAR = 1e-7;

  /** How far out the bowl is checked, in standard errors. */
  private static final double PROBE = 0.01;

  /** A parameter belongs to a direction if it has this share of the largest element. */
  private static final double LOADING = 0.2;

  public final QuasiNewton.End end;

  private final Optional<Curvature> curvature;
  private final double[] parameters;
  private final List<List<Integer>> flat;
  private final Optional<SparsePrecision> precision;

  /** The marginal must be finite at the end. */
  public Minimum(Marginal marginal, QuasiNewton.End end) {
    this.end = end;
    curvature = Curvature.at(marginal, end.point());
    parameters = marginal.standAt(end.point(), Marginal.EXACT);
    flat = parameters.length == 0 ? List.of() : curvature.map(this::findFlat).orElse(List.of());
    precision =
        curvature
            .filter(found -> flat.isEmpty() && found.decrement(end.slopes()) <= DECREMENT)
            .flatMap(Curvature::jointPrecision);
  }

  /** The joint precision of all coordinates; empty unless the search has converged. */
  public Optional<SparsePrecision> precision() {
    return precision;
  }

  /** For each direction in which there is no bowl, the parameters that make it up. */
  public List<List<Integer>> flatDirections() {
    return flat;
  }

  /** Whether another search ended as high, and within a tenth of a standard error. */
  public boolean matches(QuasiNewton.End other) {
    if (curvature.isEmpty() || Math.abs(other.value() - end.value()) > 1e-4) {
      return false;
    }
    double[] gap = curvature.get().marginal.standAt(other.point(), Marginal.EXACT);
    VectorSteps.move(gap, -1, parameters, gap);
    double square = 0;
    for (int i = 0; i < gap.length; i++) {
      square += gap[i] * Sums.dot(curvature.get().hessian[i], gap);
    }
    return square < 0.01;
  }

  private List<List<Integer>> findFlat(Curvature found) {
    int n = parameters.length;
    double[][] hessian = found.hessian;
    double[] units = new double[n];
    Arrays.setAll(units, i -> hessian[i][i] == 0 ? 1 : 1 / Math.sqrt(Math.abs(hessian[i][i])));
    double[][] scaled = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        scaled[i][j] = hessian[i][j] * (units[i] * units[j]);
      }
    }
    var axes = new EigenDecomposition(new Array2DRowRealMatrix(scaled, false));
    return IntStream.range(0, n)
        .filter(
            k ->
                !isBowl(
                    found.marginal,
                    axes.getEigenvector(k).toArray(),
                    axes.getRealEigenvalue(k),
                    units))
        .mapToObj(k -> members(axes.getEigenvector(k).toArray()))
        .distinct()
        .toList();
  }

  /**
   * Whether F rises along an axis about as its curvature says. A Hessian alone would pass a
   * parameter that is running off to a limit, where slope and curvature vanish together.
   */
  private boolean isBowl(Marginal marginal, double[] axis, double eigenvalue, double[] units) {
    if (!(eigenvalue > SINGULAR)) {
      return false;
    }
    double[] step = new double[axis.length];
    Arrays.setAll(step, i -> axis[i] * units[i] / Math.sqrt(eigenvalue));
    double[] moved = new double[axis.length];
    double rise = -2 * end.value();
    for (int side = -1; side <= 1; side += 2) {
      VectorSteps.move(parameters, side * PROBE, step, moved);
      rise += marginal.value(moved);
    }
    return rise > PROBE * PROBE / 2 && rise < PROBE * PROBE * 2;
  }

  private static List<Integer> members(double[] axis) {
    double least = LOADING * VectorSteps.largest(axis);
    return IntStream.range(0, axis.length).filter(i -> Math.abs(axis[i]) >= least).boxed().toList();
  }
}
