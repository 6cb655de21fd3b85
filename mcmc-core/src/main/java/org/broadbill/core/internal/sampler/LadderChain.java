package org.broadbill.core.internal.sampler;

import java.io.IOException;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Target;
import org.broadbill.core.internal.kernel.Log;
import org.broadbill.core.internal.laplace.Ladder;

/**
 * A chain that jumps along a ladder before each NUTS transition. A transition can change the log
 * density only by about the root of the dimension, so alone it creeps down a long funnel.
 *
 * <p>A point's standardised place about its own rung marks a like point about every other, and one
 * of those is drawn by its density times its Jacobian. That is a Gibbs step, exact however rough
 * the rungs are.
 */
final class LadderChain implements Chain {
  private final NutsChain chain;
  private final Ladder ladder;
  private final Target.Evaluator density;
  private final UniformRandomProvider random;
  private final double[] logJacobians;
  private final double[] standard;
  private final double[] point;
  private final double[] chosen;

  LadderChain(
      NutsChain chain, Ladder ladder, Target.Evaluator density, UniformRandomProvider random) {
    this.chain = chain;
    this.ladder = ladder;
    this.density = density;
    this.random = random;
    logJacobians =
        ladder.rungs.stream().mapToDouble(rung -> -rung.precision().halfLogDeterminant()).toArray();
    standard = new double[chain.position().length];
    point = standard.clone();
    chosen = standard.clone();
  }

  @Override
  public Outcome advance() {
    climb();
    return chain.advance();
  }

  void climb() {
    double[] x = chain.position();
    long place = ladder.place(x);
    if (place < 0 || place >= logJacobians.length) {
      return;
    }
    Ladder.Rung own = ladder.rungs.get((int) place);
    for (int i = 0; i < x.length; i++) {
      point[i] = x[i] - own.centre()[i];
    }
    own.precision().standardise(point, standard);

    // The largest log weight plus a Gumbel variate is a draw by weight.
    double best = Double.NEGATIVE_INFINITY;
    System.arraycopy(x, 0, chosen, 0, x.length);
    for (int k = 0; k < logJacobians.length; k++) {
      Ladder.Rung rung = ladder.rungs.get(k);
      rung.precision().stretch(standard, point);
      for (int i = 0; i < x.length; i++) {
        point[i] += rung.centre()[i];
      }
      double score =
          density.logDensity(point) + logJacobians[k] - Log.of(-Log.of(random.nextDouble()));
      if (score > best) {
        best = score;
        System.arraycopy(point, 0, chosen, 0, x.length);
      }
    }
    chain.jumpTo(chosen);
  }

  @Override
  public double[] position() {
    return chain.position();
  }

  @Override
  public void describe(double[] row) {
    chain.describe(row);
  }

  @Override
  public long evaluations() {
    return chain.evaluations();
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    chain.sync(io);
  }
}
