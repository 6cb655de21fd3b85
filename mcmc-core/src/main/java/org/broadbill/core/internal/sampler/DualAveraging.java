package org.broadbill.core.internal.sampler;

import java.io.IOException;

/** Steers the step size to a mean acceptance (Hoffman and Gelman 2014, section 3.2). */
final class DualAveraging implements Checkpointed {
  /** Below the usual 0.8, since a step that is too long for some region is split there. */
  static final double TARGET = 0.75;

  private static final double LOG_LONGEST = StrictMath.log(Particle.LONGEST_STEP);

  private static final double SHRINKAGE = 0.05;
  private static final double DELAY = 10;
  private static final double FORGETTING = 0.75;

  private double centre;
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
    double logStep = Math.min(LOG_LONGEST, centre - meanShortfall * Math.sqrt(count) / SHRINKAGE);
    meanLogStep += StrictMath.pow(count, -FORGETTING) * (logStep - meanLogStep);
    return StrictMath.exp(logStep);
  }

  /** The logarithm of the step to keep. */
  double meanLogStep() {
    return meanLogStep;
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    centre = io.of(centre);
    meanShortfall = io.of(meanShortfall);
    meanLogStep = io.of(meanLogStep);
    count = io.of(count);
  }
}
