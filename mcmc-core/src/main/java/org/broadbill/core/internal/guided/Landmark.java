package org.broadbill.core.internal.guided;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.broadbill.core.internal.kernel.Sums;
import org.broadbill.core.internal.sparse.SparsePrecision;

/** A place where a pilot first looks: a point in the target's coordinates, and a spread there. */
public final class Landmark {
  private final double[] point;
  private final Spread spread;

  private interface Spread {
    /** The lower triangle of the covariance of some coordinates. */
    double[][] of(int[] positions);
  }

  private Landmark(double[] point, Spread spread) {
    this.point = point;
    this.spread = spread;
  }

  /** With independent coordinates, each with an SD. */
  public static Landmark of(double[] point, IntToDoubleFunction sd) {
    return new Landmark(
        point,
        positions -> {
          double[][] covariance = new double[positions.length][];
          for (int i = 0; i < positions.length; i++) {
            covariance[i] = new double[i + 1];
            covariance[i][i] = sd.applyAsDouble(positions[i]) * sd.applyAsDouble(positions[i]);
          }
          return covariance;
        });
  }

  /** With the Laplace fit's precision Q. If Q^-1 = A A', a covariance is a product of rows of A. */
  public static Landmark of(double[] point, SparsePrecision precision) {
    return new Landmark(
        point,
        positions -> {
          double[][] rows = new double[positions.length][point.length];
          double[][] covariance = new double[positions.length][];
          for (int i = 0; i < positions.length; i++) {
            double[] unit = new double[point.length];
            unit[positions[i]] = 1;
            precision.whiten(unit, rows[i]);
            covariance[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
              covariance[i][j] = Sums.dot(rows[i], rows[j]);
            }
          }
          return covariance;
        });
  }

  /** From its own path to another. */
  double distance(LatentProposal latent, double[] path) {
    return MathArrays.distance(latent.pathOf(point), path);
  }

  Component component(LatentProposal latent) {
    double[] theta = latent.parametersOf(point);
    double[][] flat = new double[latent.guessed][theta.length + 1];
    return new Component(theta, spread.of(latent.parameters), flat)
        .movedTo(theta, latent.pathOf(point));
  }
}
