package org.broadbill.core.internal.sampler;

import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Panels;

/**
 * A map x = A z under which the target looks like a standard normal in z: A A' stands for its
 * covariance. The arrays passed in are padded to {@link Kernels#padded}.
 */
interface Metric {
  /** x = A z: a step in the target's coordinates. */
  void stretch(double[] z, double[] x);

  /** z = A' g: a gradient in the whitened coordinates. */
  void whiten(double[] g, double[] z);

  String form();

  /** The same for another chain. Only a metric with room of its own needs a new one. */
  default Metric copy() {
    return this;
  }

  final class Diagonal implements Metric {
    final double[] scales;

    Diagonal(double[] scales) {
      this.scales = scales;
    }

    static Diagonal unit(int dimension) {
      double[] ones = new double[dimension];
      Arrays.fill(ones, 1);
      return new Diagonal(ones);
    }

    @Override
    public void stretch(double[] z, double[] x) {
      for (int i = 0; i < scales.length; i++) {
        x[i] = scales[i] * z[i];
      }
    }

    @Override
    public void whiten(double[] g, double[] z) {
      stretch(g, z);
    }

    @Override
    public String form() {
      return "diagonal";
    }
  }

  /** A is the Cholesky factor of the covariance. */
  final class Dense implements Metric {
    private final Kernels kernels = Kernels.fastest();
    private final Panels factor;
    private final Panels transpose;

    Dense(RealMatrix factor) {
      this.factor = new Panels(factor.getData());
      this.transpose = new Panels(factor.transpose().getData());
    }

    @Override
    public void stretch(double[] z, double[] x) {
      kernels.multiply(factor, z, x);
    }

    @Override
    public void whiten(double[] g, double[] z) {
      kernels.multiply(transpose, g, z);
    }

    @Override
    public String form() {
      return "dense";
    }
  }
}
