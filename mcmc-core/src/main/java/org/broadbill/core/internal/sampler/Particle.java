package org.broadbill.core.internal.sampler;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.broadbill.core.Target;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Sums;

/** A position with a momentum, which has unit mass in the metric's whitened coordinates. */
final class Particle {
  /** About a sixth of an orbit. Energy sets no limit on a normal target, but U-turns must show. */
  static final double LONGEST_STEP = 1.1;

  final double[] position;
  final double[] gradient;
  final double[] momentum;
  double logDensity;

  /** Whether a constraint forbids this place. Its log density is then the uncut one. */
  boolean outside;

  /** The Hamiltonian; infinite where it cannot be computed. */
  double energy;

  /** The gradient in whitened coordinates. */
  private final double[] force;

  private final double[] scratch;

  Particle(int dimension) {
    position = new double[dimension];
    gradient = new double[dimension];
    momentum = new double[Kernels.padded(dimension)];
    force = new double[momentum.length];
    scratch = new double[momentum.length];
  }

  /** Takes another's place and speed. */
  void become(Particle other) {
    moveTo(other);
    System.arraycopy(other.momentum, 0, momentum, 0, momentum.length);
    System.arraycopy(other.force, 0, force, 0, force.length);
  }

  /** Takes a fresh momentum. */
  void launch(NormalizedGaussianSampler normal, Metric metric) {
    for (int i = 0; i < position.length; i++) {
      momentum[i] = normal.sample();
    }
    updateForce(metric);
    updateEnergy();
  }

  /** Takes another's place, and notes its energy. */
  void moveTo(Particle other) {
    System.arraycopy(other.position, 0, position, 0, position.length);
    System.arraycopy(other.gradient, 0, gradient, 0, gradient.length);
    logDensity = other.logDensity;
    outside = other.outside;
    energy = other.energy;
  }

  /**
   * Kicks of tan(h/2) about a drift of sin(h), where step = 2 tan(h/2). That is exact for a
   * standard normal, so only the target's departure from its metric costs energy.
   */
  void leapfrog(double step, Metric metric, Target.Evaluator density) {
    kick(step / 2);
    metric.stretch(momentum, scratch);
    double drift = step / (1 + step * step / 4);
    for (int i = 0; i < position.length; i++) {
      position[i] += drift * scratch[i];
    }
    logDensity = density.logDensity(position, gradient);
    outside = logDensity == Double.NEGATIVE_INFINITY;
    if (outside && density instanceof Constrained constrained) {
      logDensity = constrained.uncutLogDensity();
    }
    updateForce(metric);
    kick(step / 2);
    updateEnergy();
  }

  private void updateEnergy() {
    double total = Sums.dot(momentum, 0, momentum, 0, position.length) / 2 - logDensity;
    energy = Double.isFinite(total) ? total : Double.POSITIVE_INFINITY;
  }

  private void kick(double time) {
    for (int i = 0; i < position.length; i++) {
      momentum[i] += time * force[i];
    }
  }

  private void updateForce(Metric metric) {
    // The padding is cleared so that no NaN from a failed trajectory outlives it.
    System.arraycopy(gradient, 0, scratch, 0, gradient.length);
    Arrays.fill(scratch, gradient.length, scratch.length, 0);
    metric.whiten(scratch, force);
  }
}
