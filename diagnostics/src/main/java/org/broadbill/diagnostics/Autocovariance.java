package org.broadbill.diagnostics;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.broadbill.core.internal.kernel.Sums;

/**
 * The autocovariance of centred chains, with divisor n, averaged over the chains. Most variables
 * need a few lags, which are summed directly; a long lag has them all computed by FFT.
 */
final class Autocovariance {
  /** About as many direct lags as cost one FFT. */
  private static final int DIRECT_LAGS = 128;

  private final double[][] chains;
  private double[] sumsByLag = {};

  Autocovariance(double[][] centred) {
    chains = centred;
  }

  double at(int lag) {
    double sum = 0;
    if (lag < DIRECT_LAGS) {
      for (double[] chain : chains) {
        sum += Sums.dot(chain, lag, chain, 0, chain.length - lag);
      }
    } else {
      if (sumsByLag.length == 0) {
        sumsByLag = allLaggedProducts();
      }
      sum = sumsByLag[lag];
    }
    return sum / chains.length / chains[0].length;
  }

  /** The inverse transform of the power spectrum. Padding to 2n stops lags from wrapping round. */
  private double[] allLaggedProducts() {
    int size = 2 * Integer.highestOneBit(2 * chains[0].length - 1);
    double[] power = new double[size];
    for (double[] chain : chains) {
      double[] real = Arrays.copyOf(chain, size);
      double[] imaginary = new double[size];
      transform(real, imaginary, TransformType.FORWARD);
      for (int k = 0; k < size; k++) {
        power[k] += real[k] * real[k] + imaginary[k] * imaginary[k];
      }
    }
    transform(power, new double[size], TransformType.INVERSE);
    return power;
  }

  private static void transform(double[] real, double[] imaginary, TransformType direction) {
    FastFourierTransformer.transformInPlace(
        new double[][] {real, imaginary}, DftNormalization.STANDARD, direction);
  }
}
