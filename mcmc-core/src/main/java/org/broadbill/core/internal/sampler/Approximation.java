package org.broadbill.core.internal.sampler;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Target;
import org.broadbill.core.internal.kernel.Kernels;

/**
 * A normal approximation of a target about its mode: where chains start, and their first metric.
 */
final class Approximation {
  private static final double DIFFERENCE = 1e-5;

  /** Starts are this many times as widely spread as the approximation, so that R-hat can tell. */
  private static final double DISPERSION = 2;

  /** Beside other modes they keep well inside, so that none slides into a lesser one. */
  private static final double DISPERSION_AMONG_RIVALS = 0.5;

  private final Target target;
  private final Metric metric;
  private final double[] mode;
  private final double dispersion;

  private Approximation(Target target, double[] mode, Metric metric, boolean rivalled) {
    dispersion = rivalled ? DISPERSION_AMONG_RIVALS : DISPERSION;
    this.target = target;
    this.mode = mode;
    this.metric = metric;
  }

  static Optional<Approximation> plain(Target target, Approximable.AboutMode about, boolean dense) {
    return about
        .ladder
        .map(
            ladder ->
                new Approximation(
                    target, about.mode, new SparseMetric(ladder.home.precision()), about.rivalled))
        .or(() -> of(target, about.mode, dense, about.rivalled));
  }

  static Optional<Approximation> mapped(Approximable.AboutMode about, boolean dense) {
    return about.mapped.flatMap(
        map -> {
          double[] mode = new double[about.mode.length];
          map.fromPlain().newFrame().run(about.mode, mode);
          return of(map.target(), mode, dense, about.rivalled);
        });
  }

  Adaptation adaptation(double[] start, UniformRandomProvider random) {
    return new Adaptation(new NutsChain(target.newEvaluator(), start, random), metric);
  }

  /** Dense where that is wanted and the Hessian allows, else diagonal; empty if even that fails. */
  private static Optional<Approximation> of(
      Target target, double[] mode, boolean dense, boolean rivalled) {
    int n = mode.length;
    Target.Evaluator density = target.newEvaluator();
    double[] here = new double[n];
    double top = density.logDensity(mode, here);
    double[][] curvature = new double[dense ? n : 1][n];
    double[] scales = new double[n];
    for (int i = 0; i < n; i++) {
      double[] row = curvature[dense ? i : 0];
      double[] x = mode.clone();
      x[i] += DIFFERENCE;
      density.logDensity(x, row);
      Arrays.setAll(row, j -> (here[j] - row[j]) / DIFFERENCE);
      scales[i] = 1 / Math.sqrt(Math.abs(row[i]));
    }
    if (!Double.isFinite(top)
        || !Arrays.stream(scales).allMatch(scale -> scale > 0 && Double.isFinite(scale))) {
      return Optional.empty();
    }
    return Optional.of(
        new Approximation(
            target,
            mode,
            (dense ? inverseOf(curvature, scales) : Optional.<Metric>empty())
                .orElse(new Metric.Diagonal(scales)),
            rivalled));
  }

  /**
   * A dispersed point. One whose density is far below what a normal would give is drawn again,
   * nearer.
   */
  double[] start(UniformRandomProvider random) {
    Target.Evaluator density = target.newEvaluator();
    int n = mode.length;
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] noise = new double[Kernels.padded(n)];
    double[] step = new double[noise.length];
    double[] x = new double[n];
    double[] gradient = new double[n];
    double lowest = density.logDensity(mode) - dispersion * dispersion * (n + 5);
    for (double spread = dispersion; spread > 1e-3; spread *= 0.97) {
      Arrays.setAll(noise, i -> i < n ? normal.sample() : 0);
      metric.stretch(noise, step);
      for (int i = 0; i < n; i++) {
        x[i] = mode[i] + spread * step[i];
      }
      if (density.logDensity(x, gradient) > lowest
          && Arrays.stream(gradient).allMatch(Double::isFinite)) {
        return x;
      }
    }
    return mode.clone();
  }

  private static Optional<Metric> inverseOf(double[][] curvature, double[] scales) {
    RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(scales);
    RealMatrix scaled =
        WindowDraws.symmetric(
            scaling.multiply(new Array2DRowRealMatrix(curvature, false)).multiply(scaling));
    try {
      RealMatrix covariance = new CholeskyDecomposition(scaled, 0, 1e-12).getSolver().getInverse();
      RealMatrix factor = WindowDraws.factor(covariance, scales);
      return Double.isFinite(factor.getFrobeniusNorm())
          ? Optional.of(new Metric.Dense(factor))
          : Optional.empty();
    } catch (NonPositiveDefiniteMatrixException e) {
      return Optional.empty();
    }
  }
}
