package org.broadbill.core.internal.sampler;

import java.io.IOException;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Target;
import org.broadbill.core.internal.kernel.Exp;
import org.broadbill.core.internal.kernel.Kernels;

/** Random-walk Metropolis: propose x + scale A z, with z standard normal and A the metric's map. */
final class MetropolisChain implements Chain {
  static final List<String> COLUMNS = List.of("lp__", "accept_stat__");

  Metric metric;
  double scale = 1;

  private final Target.Evaluator density;
  private final UniformRandomProvider random;
  private final NormalizedGaussianSampler normal;
  private final double[] noise;
  private final double[] jump;
  private double[] position;
  private double[] proposal;
  private double logDensity;
  private double acceptance;
  private long evaluations;

  MetropolisChain(Target.Evaluator density, double[] start, UniformRandomProvider random) {
    int dimension = start.length;
    this.density = density;
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    metric = Metric.Diagonal.unit(dimension);
    noise = new double[Kernels.padded(dimension)];
    jump = new double[noise.length];
    proposal = new double[dimension];
    position = start;
    logDensity = density.logDensity(position);
  }

  @Override
  public Outcome advance() {
    for (int i = 0; i < position.length; i++) {
      noise[i] = normal.sample();
    }
    metric.stretch(noise, jump);
    for (int i = 0; i < position.length; i++) {
      proposal[i] = position[i] + scale * jump[i];
    }
    decide();
    return Outcome.REGULAR;
  }

  /** An iteration that moves one coordinate alone, by a normal with this SD. */
  void advance(int coordinate, double sd) {
    System.arraycopy(position, 0, proposal, 0, position.length);
    proposal[coordinate] += sd * normal.sample();
    decide();
  }

  private void decide() {
    double proposed = density.logDensity(proposal);
    evaluations++;
    acceptance = Double.isFinite(proposed) ? Exp.of(Math.min(0, proposed - logDensity)) : 0;
    if (random.nextDouble() < acceptance) {
      double[] spare = position;
      position = proposal;
      proposal = spare;
      logDensity = proposed;
    }
  }

  double acceptance() {
    return acceptance;
  }

  @Override
  public double[] position() {
    return position;
  }

  @Override
  public void describe(double[] row) {
    row[0] = logDensity;
    row[1] = acceptance;
  }

  @Override
  public long evaluations() {
    return evaluations;
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    io.of(random);
    io.of(position);
    logDensity = io.of(logDensity);
    scale = io.of(scale);
    evaluations = io.of(evaluations);
  }
}
