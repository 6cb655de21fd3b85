package org.broadbill.diagnostics;

/** The spectral density at frequency zero, as {@code spectrum0.ar} of R's coda defines it. */
final class Spectrum {
  private Spectrum() {}

  /** From the Yule-Walker autoregression of least AIC, by Levinson's recursion; 0 if constant. */
  static double atZero(double[] x) {
    int n = x.length;
    int highest = Math.min(n - 2, (int) (10 * StrictMath.log10(n)));
    var autocovariance = new Autocovariance(new double[][] {Samples.centred(x)});
    double[] covariance = new double[highest + 1];
    double[] phi = new double[highest + 1];
    covariance[0] = autocovariance.at(0);
    double innovation = covariance[0];
    double leastAic = n * StrictMath.log(innovation);
    double spectrum = innovation * n / (n - 1);
    for (int order = 1; order <= highest && innovation > 0; order++) {
      covariance[order] = autocovariance.at(order);
      double unexplained = covariance[order];
      for (int j = 1; j < order; j++) {
        unexplained -= phi[j] * covariance[order - j];
      }
      double[] previous = phi.clone();
      phi[order] = unexplained / innovation;
      double gain = 1 - phi[order];
      for (int j = 1; j < order; j++) {
        phi[j] -= phi[order] * previous[order - j];
        gain -= phi[j];
      }
      innovation *= 1 - phi[order] * phi[order];
      double aic = n * StrictMath.log(innovation) + 2 * order;
      if (aic < leastAic) {
        leastAic = aic;
        spectrum = innovation * n / (n - order - 1) / (gain * gain);
      }
    }
    return spectrum;
  }
}
