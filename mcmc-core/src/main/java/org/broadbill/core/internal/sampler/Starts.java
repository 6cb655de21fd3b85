package org.broadbill.core.internal.sampler;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.Target;

/** Finds a chain's first point. Taking the best of a few keeps it out of remote local modes. */
final class Starts {
  private static final int CANDIDATES = 16;
  private static final int MOST_TRIES = 1000;

  private Starts() {}

  static double[] find(
      Target.Evaluator density, int dimension, boolean withGradient, UniformRandomProvider random) {
    double[] x = new double[dimension];
    double[] gradient = new double[dimension];
    double[] best = x;
    double highest = Double.NEGATIVE_INFINITY;
    int found = 0;
    for (int tries = 0; tries < MOST_TRIES && found < CANDIDATES; tries++) {
      density.start(random, x);
      double value = withGradient ? density.logDensity(x, gradient) : density.logDensity(x);
      if (Double.isFinite(value) && Arrays.stream(gradient).allMatch(Double::isFinite)) {
        found++;
        if (value > highest) {
          highest = value;
          best = x.clone();
        }
      }
    }
    if (found == 0) {
      throw new InputException(
          "None of "
              + MOST_TRIES
              + " starting points is possible: at the last, "
              + density.explain(x)
              + ". Check that value, and that the priors are in the units of the data.");
    }
    return best;
  }
}
