package org.broadbill.core.internal.sampler;

/** Steers the step size to a mean acceptance of 0.8 (Hoffman and Gelman 2014, section 3.2). */
final class DualAveraging {
  static final double TARGET = 0.8;

  private static final double SHRINKAGE = 0.05;
  private static final double DELAY = 10;
  private static final double FORGETTING = 0.75;

  private final double centre;
  private double meanShortfall;
  private double meanLogStep;
  private int count;

  DualAveraging(double step) {
    centre = StrictMath.log(10 * step);
    meanLogStep = StrictMath.log(step);
  }

  /** The step to try next, after an iteration with this acceptance. */
  double next(double acceptance) {
    count++;
    meanShortfall += (TARGET - acceptance - meanShortfall) / (count + DELAY);
    double logStep = centre - meanShortfall * Math.sqrt(count) / SHRINKAGE;
    meanLogStep += StrictMath.pow(count, -FORGETTING) * (logStep - meanLogStep);
    return StrictMath.exp(logStep);
  }

  /** The logarithm of the step to keep. */
  double meanLogStep() {
    return meanLogStep;
  }
}
