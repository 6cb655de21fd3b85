package org.broadbill.core.internal.sampler;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.broadbill.core.internal.kernel.Sums;

/** The points, or the gradients, seen in one window of warm-up. */
final class WindowDraws implements Checkpointed {
  private final int dimension;
  private final List<double[]> points = new ArrayList<>();

  WindowDraws(int dimension) {
    this.dimension = dimension;
  }

  /** The points of several windows, which are left empty for the next window. */
  static WindowDraws drain(List<WindowDraws> windows) {
    WindowDraws all = new WindowDraws(windows.get(0).dimension);
    for (WindowDraws window : windows) {
      all.points.addAll(window.points);
      window.points.clear();
    }
    return all;
  }

  void add(double[] point) {
    points.add(Arrays.copyOf(point, dimension));
  }

  /** With just some of the coordinates. */
  WindowDraws only(int[] coordinates) {
    WindowDraws some = new WindowDraws(coordinates.length);
    points.forEach(
        point -> some.add(Arrays.stream(coordinates).mapToDouble(i -> point[i]).toArray()));
    return some;
  }

  int size() {
    return points.size();
  }

  int dimension() {
    return dimension;
  }

  double[] standardDeviations() {
    double[] sd = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      double[] deviations = centred(i, 1);
      sd[i] = Math.sqrt(Sums.dot(deviations, deviations) / size());
    }
    return sd;
  }

  /** The covariance after multiplying each coordinate by a factor, with a ridge on its diagonal. */
  RealMatrix covariance(double[] factors, double ridge) {
    double[][] deviations = new double[dimension][];
    Arrays.setAll(deviations, i -> centred(i, factors[i]));
    double[][] covariance = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = Sums.dot(deviations[i], deviations[j]) / size();
        covariance[j][i] = covariance[i][j];
      }
      covariance[i][i] += ridge;
    }
    return new Array2DRowRealMatrix(covariance, false);
  }

  /** At most so many points, evenly spaced: each less the mean, and multiplied by the factors. */
  List<double[]> deviations(double[] factors, int most) {
    double[][] kept = new double[Math.min(most, size())][dimension];
    for (int i = 0; i < dimension; i++) {
      double[] all = centred(i, factors[i]);
      for (int k = 0; k < kept.length; k++) {
        kept[k][i] = all[(int) ((long) k * all.length / kept.length)];
      }
    }
    return List.of(kept);
  }

  /** diag(scales) L, where L L' is the given covariance of the scaled coordinates. */
  static RealMatrix factor(RealMatrix covariance, double[] scales) {
    double[][] factor = new CholeskyDecomposition(symmetric(covariance), 0, 0).getL().getData();
    for (int i = 0; i < scales.length; i++) {
      for (int j = 0; j <= i; j++) {
        factor[i][j] *= scales[i];
      }
    }
    return new Array2DRowRealMatrix(factor, false);
  }

  /** Removes the asymmetry that rounding leaves in a product. */
  static RealMatrix symmetric(RealMatrix matrix) {
    return matrix.add(matrix.transpose()).scalarMultiply(0.5);
  }

  private double[] centred(int coordinate, double factor) {
    double[] values = new double[size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = points.get(k)[coordinate] - points.get(0)[coordinate];
    }
    double mean = Sums.sum(values, 0, values.length) / values.length;
    for (int k = 0; k < values.length; k++) {
      values[k] = (values[k] - mean) * factor;
    }
    return values;
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    io.of(points, dimension);
  }
}
