package org.broadbill.models.internal.age.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Functional principal components of curves with gaps on a common grid, after Yao, Mueller and Wang
 * (2005). The mean and the covariance are local linear fits with a normal kernel, and scores are
 * conditional expectations.
 */
final class Fpca {
  private static final double[] BANDWIDTHS = {0.5, 0.7, 1, 1.4, 2, 3, 4, 6, 8, 11, 16, 23, 32};

  final double bandwidth;
  final int components;

  /** Of the smooth variance, in the components that are kept. */
  final double explained;

  /**
   * Each curve as its mean and components give it. One with no values has the mean scores of its
   * nearest three.
   */
  final double[][] fitted;

  private final double[][] curves;
  private final int points;

  /**
   * A NaN is a gap. With no bandwidth, the one that best predicts each grid point from the others
   * is taken.
   */
  Fpca(double[][] curves, @Nullable Double given, double share) {
    this.curves = curves;
    points = curves[0].length;
    bandwidth =
        given != null
            ? given
            : Arrays.stream(BANDWIDTHS)
                .boxed()
                .min(Comparator.comparingDouble(this::leftOutError))
                .orElseThrow();
    double[] mean = IntStream.range(0, points).mapToDouble(j -> meanAt(j, bandwidth, -1)).toArray();
    double[][] residuals =
        Arrays.stream(curves)
            .map(curve -> IntStream.range(0, points).mapToDouble(j -> curve[j] - mean[j]).toArray())
            .toArray(double[][]::new);
    // The library's iteration can fail on eigenvalues that trail off to nothing, so all are raised
    // alike.
    RealMatrix covariance = covariance(residuals);
    double shift = covariance.getFrobeniusNorm();
    var eigen =
        new EigenDecomposition(
            covariance.add(MatrixUtils.createRealIdentityMatrix(points).scalarMultiply(shift)));
    double[] variances =
        Arrays.stream(eigen.getRealEigenvalues())
            .map(value -> value - shift)
            .filter(value -> value > 1e-12 * shift)
            .toArray();
    double total = Arrays.stream(variances).sum();
    components =
        IntStream.rangeClosed(0, variances.length)
            .filter(k -> Arrays.stream(variances, 0, k).sum() >= share * total)
            .findFirst()
            .orElseThrow();
    explained = total == 0 ? 1 : Arrays.stream(variances, 0, components).sum() / total;
    double[][] modes =
        IntStream.range(0, components)
            .mapToObj(k -> eigen.getEigenvector(k).mapMultiply(Math.sqrt(variances[k])).toArray())
            .toArray(double[][]::new);

    // The noise is whatever the kept components leave, found from a first fit with little
    // shrinkage.
    double[][] rough = departures(residuals, modes, 1e-6 * total / points);
    double noise =
        IntStream.range(0, curves.length)
            .boxed()
            .flatMapToDouble(
                i -> IntStream.range(0, points).mapToDouble(j -> residuals[i][j] - rough[i][j]))
            .filter(Double::isFinite)
            .map(e -> e * e)
            .average()
            .orElseThrow();
    fitted = departures(residuals, modes, Math.max(noise, 1e-6 * total / points));
    for (double[] curve : fitted) {
      Arrays.setAll(curve, j -> curve[j] + mean[j]);
    }
  }

  private double leftOutError(double width) {
    double error = 0;
    for (int j = 0; j < points; j++) {
      double predicted = meanAt(j, width, j);
      for (double[] curve : curves) {
        error += Double.isNaN(curve[j]) ? 0 : (curve[j] - predicted) * (curve[j] - predicted);
      }
    }
    return error;
  }

  private double meanAt(int at, double width, int without) {
    LocalFit fit = new LocalFit(width);
    for (double[] curve : curves) {
      for (int j = 0; j < points; j++) {
        fit.add(j == without ? Double.NaN : curve[j], 1, j - at, 0);
      }
    }
    return fit.value();
  }

  /** The diagonal of the raw covariance holds the noise too, and is left out. */
  private RealMatrix covariance(double[][] residuals) {
    double[][] sums = new double[points][points];
    double[][] counts = new double[points][points];
    for (double[] curve : residuals) {
      for (int j = 0; j < points; j++) {
        for (int k = 0; k < points; k++) {
          if (j != k && !Double.isNaN(curve[j] * curve[k])) {
            sums[j][k] += curve[j] * curve[k];
            counts[j][k]++;
          }
        }
      }
    }
    RealMatrix smooth = MatrixUtils.createRealMatrix(points, points);
    for (int s = 0; s < points; s++) {
      for (int t = 0; t <= s; t++) {
        LocalFit fit = new LocalFit(bandwidth);
        for (int j = 0; j < points; j++) {
          for (int k = 0; k < points; k++) {
            fit.add(sums[j][k] / counts[j][k], counts[j][k], j - s, k - t);
          }
        }
        smooth.setEntry(s, t, fit.value());
        smooth.setEntry(t, s, smooth.getEntry(s, t));
      }
    }
    return smooth;
  }

  /**
   * Each curve's expected departure from the mean, with standard normal scores on modes that carry
   * their variance.
   */
  private double[][] departures(double[][] residuals, double[][] modes, double noise) {
    double[][] departures = new double[curves.length][points];
    List<Integer> seen =
        IntStream.range(0, curves.length)
            .filter(i -> Arrays.stream(curves[i]).anyMatch(Double::isFinite))
            .boxed()
            .toList();
    for (int i : components == 0 ? List.<Integer>of() : seen) {
      int[] present =
          IntStream.range(0, points).filter(j -> Double.isFinite(curves[i][j])).toArray();
      RealMatrix all = MatrixUtils.createRealMatrix(modes);
      RealMatrix own = all.getSubMatrix(IntStream.range(0, components).toArray(), present);
      RealMatrix precision =
          own.multiply(own.transpose())
              .add(MatrixUtils.createRealIdentityMatrix(components).scalarMultiply(noise));
      double[] known = Arrays.stream(present).mapToDouble(j -> residuals[i][j]).toArray();
      departures[i] = all.preMultiply(solve(precision, own.operate(known)));
    }
    for (int i : IntStream.range(0, curves.length).filter(k -> !seen.contains(k)).toArray()) {
      List<Integer> nearest =
          seen.stream().sorted(Comparator.comparingInt(k -> Math.abs(k - i))).limit(3).toList();
      Arrays.setAll(
          departures[i],
          j -> nearest.stream().mapToDouble(k -> departures[k][j]).average().orElseThrow());
    }
    return departures;
  }

  private static double[] solve(RealMatrix matrix, double[] right) {
    return new QRDecomposition(matrix).getSolver().solve(new ArrayRealVector(right)).toArray();
  }

  /** A weighted plane through values at offsets (x, y), read at the origin. */
  private static final class LocalFit {
    private final double width;
    private final double[][] normal = new double[3][3];
    private final double[] right = new double[3];

    LocalFit(double width) {
      this.width = width;
    }

    void add(double value, double count, int x, int y) {
      if (Double.isNaN(value)) {
        return;
      }
      double square = (x * x + y * y) / (width * width);
      // The faint wide tail keeps a line defined far from any value.
      double weight =
          count
              * ((square < 80 ? StrictMath.exp(-square / 2) : 0)
                  + 1e-6 / ((1 + square) * (1 + square) * (1 + square)));
      for (int i = 0; i < 3; i++) {
        double term = weight * (i == 0 ? 1 : i == 1 ? x : y);
        normal[i][0] += term;
        normal[i][1] += term * x;
        normal[i][2] += term * y;
        right[i] += term * value;
      }
    }

    double value() {
      if (normal[0][0] == 0) {
        return 0;
      }
      normal[1][1] += 1e-9 * normal[0][0];
      normal[2][2] += 1e-9 * normal[0][0];
      return solve(MatrixUtils.createRealMatrix(normal), right)[0];
    }
  }
}
