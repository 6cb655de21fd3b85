package org.broadbill.core.internal.sampler;

import org.broadbill.core.Target;

/**
 * One step of a trajectory. It is a single leapfrog wherever that keeps the energy; where the
 * target curves too sharply it is split into 2, 4, 8, ... smaller ones, as in WALNUTS (Bou-Rabee,
 * Carpenter, Kleppe and Liu 2025, arXiv 2506.18746).
 */
final class Integrator {
  /** The change of energy that one step may make. */
  private static final double TOLERANCE = 2;

  private static final int MOST_PIECES = 64;

  enum Result {
    WHOLE,
    SPLIT,
    /**
     * The step back would be split less finely, so taking this one would break detailed balance.
     */
    IRREVERSIBLE,
    /** No split keeps the energy. */
    DIVERGED
  }

  /** Gradients so far. */
  long leapfrogs;

  private final Target.Evaluator density;
  private final Particle spare;

  Integrator(Target.Evaluator density, int dimension) {
    this.density = density;
    this.spare = new Particle(dimension);
  }

  Result advance(Particle state, double step, Metric metric) {
    spare.become(state);
    int pieces = 1;
    while (!keepsEnergy(state, step, pieces, metric)) {
      if (pieces == MOST_PIECES) {
        return Result.DIVERGED;
      }
      pieces *= 2;
      state.become(spare);
    }
    for (int fewer = pieces / 2; fewer >= 1; fewer /= 2) {
      spare.become(state);
      if (keepsEnergy(spare, -step, fewer, metric)) {
        return Result.IRREVERSIBLE;
      }
    }
    return pieces == 1 ? Result.WHOLE : Result.SPLIT;
  }

  private boolean keepsEnergy(Particle state, double step, int pieces, Metric metric) {
    double before = state.energy;
    for (int i = 0; i < pieces && state.energy < Double.POSITIVE_INFINITY; i++) {
      state.leapfrog(step / pieces, metric, density);
      leapfrogs++;
    }
    return Math.abs(state.energy - before) <= TOLERANCE;
  }
}
