package org.broadbill.core.internal.sampler;

import java.io.IOException;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Target;
import org.broadbill.core.internal.kernel.Exp;

/** The multinomial no-U-turn transition (Hoffman and Gelman 2014; Betancourt 2017). */
final class NutsChain implements Chain {
  /** Positions among {@link Sampler#HAMILTONIAN_COLUMNS}. */
  static final int LEAPFROGS = 4;

  static final int DIVERGENT = 5;
  static final int MAX_DEPTH = 10;

  Metric metric;
  double stepSize = 1;
  int maxDepth = MAX_DEPTH;

  private final Target.Evaluator density;
  private final UniformRandomProvider random;
  private final NormalizedGaussianSampler normal;
  private final Integrator integrator;
  private final Particle current;
  private final Particle forwardEnd;
  private final Particle backwardEnd;
  private final Span trajectory;

  /** Workspace: the span at index d holds a subtree of depth d that waits to be joined. */
  private final Span[] subtrees = new Span[MAX_DEPTH];

  private double initialEnergy;
  private double acceptanceSum;
  private int depth;
  private int steps;

  private boolean diverged;
  private long leapfrogsBefore;

  NutsChain(Target.Evaluator density, double[] start, UniformRandomProvider random) {
    int dimension = start.length;
    this.density = density;
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    metric = Metric.Diagonal.unit(dimension);
    integrator = new Integrator(density, dimension);
    current = new Particle(dimension);
    forwardEnd = new Particle(dimension);
    backwardEnd = new Particle(dimension);
    trajectory = new Span(dimension);
    Arrays.setAll(subtrees, d -> new Span(dimension));
    jumpTo(start);
  }

  void jumpTo(double[] point) {
    System.arraycopy(point, 0, current.position, 0, point.length);
    current.logDensity = density.logDensity(current.position, current.gradient);
    integrator.leapfrogs++;
  }

  /** Ends adaptation at this step. */
  void freeze(double step) {
    stepSize = step;
    maxDepth = MAX_DEPTH;
  }

  @Override
  public Outcome advance() {
    launch();
    backwardEnd.become(current);
    trajectory.hold(current, initialEnergy);
    leapfrogsBefore = integrator.leapfrogs;
    acceptanceSum = 0;
    steps = 0;
    diverged = false;
    boolean facingForward = true;
    boolean growing = true;
    for (depth = 0; growing && depth < maxDepth; depth++) {
      boolean forward = random.nextBoolean();
      if (forward != facingForward) {
        trajectory.turnAround();
        facingForward = forward;
      }
      Span added = subtrees[depth];
      if (!build(
          added, depth, forward ? forwardEnd : backwardEnd, forward ? stepSize : -stepSize)) {
        growing = false;
        break;
      }
      // Favouring the new half moves further, and leaves the target unchanged.
      if (random.nextDouble() < Exp.of(added.logWeight - trajectory.logWeight)) {
        trajectory.takeChoice(added);
      }
      growing = trajectory.extend(added);
    }
    current.moveTo(trajectory.chosen);

    return diverged ? Outcome.DIVERGED : growing ? Outcome.CUT_SHORT : Outcome.REGULAR;
  }

  /** Fills a span with 2^height further states; false if they diverge or turn back. */
  private boolean build(Span span, int height, Particle end, double step) {
    if (height == 0) {
      Integrator.Result result = integrator.advance(end, step, metric);
      steps++;

      // A step that had to be split counts as rejected, so that adaptation keeps splits rare.
      acceptanceSum +=
          result == Integrator.Result.WHOLE ? Exp.of(Math.min(0, initialEnergy - end.energy)) : 0;
      diverged = result == Integrator.Result.DIVERGED;
      span.hold(end, initialEnergy);
      return !diverged && result != Integrator.Result.IRREVERSIBLE;
    }
    Span second = subtrees[height - 1];
    if (!build(span, height - 1, end, step)
        || !build(second, height - 1, end, step)
        || !span.extend(second)) {
      return false;
    }
    if (random.nextDouble() < Exp.of(second.logWeight - span.logWeight)) {
      span.takeChoice(second);
    }
    return true;
  }

  /** Doubles or halves the step until the acceptance of one leapfrog crosses the target. */
  void findStepSize() {
    boolean tooSmall = oneStepIsAccepted();
    for (int i = 0; i < 100 && oneStepIsAccepted() == tooSmall; i++) {
      if (tooSmall && 2 * stepSize > Particle.LONGEST_STEP) {
        return;
      }
      stepSize *= tooSmall ? 2 : 0.5;
    }
  }

  private boolean oneStepIsAccepted() {
    launch();
    forwardEnd.leapfrog(stepSize, metric, density);
    integrator.leapfrogs++;
    return Exp.of(initialEnergy - forwardEnd.energy) > DualAveraging.TARGET;
  }

  private void launch() {
    current.launch(normal, metric);
    initialEnergy = current.energy;
    forwardEnd.become(current);
  }

  double acceptance() {
    return acceptanceSum / steps;
  }

  double[] gradient() {
    return current.gradient;
  }

  @Override
  public double[] position() {
    return current.position;
  }

  @Override
  public void describe(double[] row) {
    row[0] = current.logDensity;
    row[1] = acceptance();
    row[2] = stepSize;
    row[3] = depth;
    row[LEAPFROGS] = (double) (integrator.leapfrogs - leapfrogsBefore);
    row[DIVERGENT] = diverged ? 1 : 0;
    row[6] = current.energy;
  }

  @Override
  public long evaluations() {
    return integrator.leapfrogs;
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    io.of(random);
    io.of(current.position);
    io.of(current.gradient);
    current.logDensity = io.of(current.logDensity);
    stepSize = io.of(stepSize);
    integrator.leapfrogs = io.of(integrator.leapfrogs);
  }
}
