package org.broadbill.diagnostics;

import java.util.Arrays;
import java.util.Optional;
import org.broadbill.core.Target;

/**
 * Meng and Schilling's warp III: a target moved to mean 0 and unit covariance, then averaged with
 * its mirror image. That keeps its integral and brings it close to a standard normal.
 */
final class Warp {
  private final Target.Evaluator target;
  private final double[] mean;

  /** The rows of the covariance's Cholesky factor, each ending at the diagonal. */
  private final double[][] factor;

  private final double logVolume;

  private Warp(Target.Evaluator target, double[] mean, double[][] factor) {
    this.target = target;
    this.mean = mean;
    this.factor = factor;
    logVolume =
        Arrays.stream(factor)
            .mapToDouble(row -> StrictMath.log(row[row.length - 1] * Math.sqrt(2 * Math.PI)))
            .sum();
  }

  /** From draws as {@code [coordinate][draw]}; empty if they do not span every direction. */
  static Optional<Warp> fit(Target target, double[][] draws) {
    double[] mean = Arrays.stream(draws).mapToDouble(Samples::mean).toArray();
    double[][] centred = new double[mean.length][];
    Arrays.setAll(centred, i -> Arrays.stream(draws[i]).map(x -> x - mean[i]).toArray());
    double[][] factor = new double[mean.length][];
    for (int i = 0; i < mean.length; i++) {
      factor[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double covariance = Vectors.dot(centred[i], centred[j]) / (centred[i].length - 1);
        double rest = covariance - Vectors.dot(factor[j], factor[i]);
        factor[i][j] = j < i ? rest / factor[j][j] : Math.sqrt(rest);
      }
      if (!(factor[i][i] > 0)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Warp(target.newEvaluator(), mean, factor));
  }

  /** A point of the target in the warped coordinates. */
  double[] standardise(double[] x) {
    double[] z = new double[mean.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = (x[i] - mean[i] - Vectors.dot(factor[i], z)) / factor[i][i];
    }
    return z;
  }

  /** The log of the warped density over the standard normal's. */
  double logRatio(double[] z) {
    double[] point = new double[mean.length];
    double[] mirrored = new double[mean.length];
    for (int i = 0; i < z.length; i++) {
      double offset = Vectors.dot(factor[i], z);
      point[i] = mean[i] + offset;
      mirrored[i] = mean[i] - offset;
    }
    double[] both = {target.logDensity(point), target.logDensity(mirrored)};
    return Math.max(both[0], both[1]) == Double.NEGATIVE_INFINITY
        ? Double.NEGATIVE_INFINITY
        : Ratios.of(both, 1).logMean() + logVolume + Vectors.dot(z, z) / 2;
  }
}
