package org.broadbill.core.internal.sampler;

import org.broadbill.core.internal.kernel.Exp;
import org.broadbill.core.internal.kernel.Log;

/** A run of consecutive leapfrog states, reduced to what NUTS needs of it. */
final class Span {
  /** The momenta at the two ends, in the order of growth, and the sum over all states. */
  private double[] first;

  private double[] last;
  private final double[] rho;

  /** ln of the sum of exp(H0 - H) over the states. */
  double logWeight;

  /** One state, drawn in proportion to exp(-H). */
  Particle chosen;

  Span(int dimension) {
    first = new double[dimension];
    last = new double[dimension];
    rho = new double[dimension];
    chosen = new Particle(dimension);
  }

  /** Becomes the span of a single state. */
  void hold(Particle state, double initialEnergy) {
    System.arraycopy(state.momentum, 0, first, 0, rho.length);
    System.arraycopy(state.momentum, 0, last, 0, rho.length);
    System.arraycopy(state.momentum, 0, rho, 0, rho.length);
    chosen.moveTo(state);
    logWeight = state.outside ? Double.NEGATIVE_INFINITY : initialEnergy - state.energy;
  }

  /** Prepares to grow from the other end. */
  void turnAround() {
    double[] end = first;
    first = last;
    last = end;
  }

  /** Takes the chosen state of a span that will not be read again. */
  void takeChoice(Span other) {
    Particle spare = chosen;
    chosen = other.chosen;
    other.chosen = spare;
  }

  /**
   * Adds the span that follows, and says whether the whole is still free of U-turns: from end to
   * end, and from each end to the first state beyond the seam (Stan's criterion).
   */
  boolean extend(Span next) {
    double wholeFirst = 0;
    double wholeLast = 0;
    double leftFirst = 0;
    double leftLast = 0;
    double rightFirst = 0;
    double rightLast = 0;
    for (int i = 0; i < rho.length; i++) {
      double left = rho[i] + next.first[i];
      double right = next.rho[i] + last[i];
      double whole = rho[i] + next.rho[i];
      wholeFirst += whole * first[i];
      wholeLast += whole * next.last[i];
      leftFirst += left * first[i];
      leftLast += left * next.first[i];
      rightFirst += right * last[i];
      rightLast += right * next.last[i];
      rho[i] = whole;
    }
    double[] spare = last;
    last = next.last;
    next.last = spare;
    if (next.logWeight > Double.NEGATIVE_INFINITY) {
      logWeight =
          Math.max(logWeight, next.logWeight)
              + Log.of(1 + Exp.of(-Math.abs(logWeight - next.logWeight)));
    }
    return wholeFirst > 0
        && wholeLast > 0
        && leftFirst > 0
        && leftLast > 0
        && rightFirst > 0
        && rightLast > 0;
  }
}
