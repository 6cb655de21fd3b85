package org.broadbill.core.internal.sampler;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Target;

/** One NUTS chain in one set of coordinates, and what warm-up collects from it. */
final class Adaptation implements Checkpointed {
  private static final int APPROACH_WINDOW = 10;

  final NutsChain chain;
  final WindowDraws points;
  final WindowDraws gradients;
  DualAveraging steps;

  Adaptation(NutsChain chain, Metric metric) {
    this.chain = chain;
    points = new WindowDraws(chain.position().length);
    gradients = new WindowDraws(chain.position().length);
    chain.metric = metric;
    chain.findStepSize();
    steps = new DualAveraging(chain.stepSize);
  }

  /** From the best of some random points, where a steep direction is probably a narrow one. */
  static Adaptation fromPriors(Target target, UniformRandomProvider random) {
    Target.Evaluator density = target.newEvaluator();
    NutsChain chain =
        new NutsChain(density, Starts.find(density, target.dimension(), true, random), random);
    return new Adaptation(
        chain,
        new Metric.Diagonal(
            Arrays.stream(chain.gradient())
                .map(g -> 1 / Math.sqrt(Math.max(1, Math.abs(g))))
                .toArray()));
  }

  void restart(Metric metric) {
    chain.metric = metric.copy();
    chain.findStepSize();
    steps = new DualAveraging(chain.stepSize);
  }

  /** Now and then, takes a diagonal metric from this chain's latest draws alone. */
  void rescale(long iteration) {
    if ((iteration + 1) % APPROACH_WINDOW == 0) {
      FisherMetrics.diagonal(
              WindowDraws.drain(List.of(points)), WindowDraws.drain(List.of(gradients)))
          .ifPresent(this::restart);
    }
  }

  void adapt(int maxDepth) {
    chain.maxDepth = maxDepth;
    double before = chain.position()[0];
    chain.advance();
    chain.stepSize = steps.next(chain.acceptance());
    if (chain.position()[0] != before) {
      points.add(chain.position());
      gradients.add(chain.gradient());
    }
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    points.sync(io);
    gradients.sync(io);
    steps.sync(io);
    // No other kind of metric changes within a phase.
    if (chain.metric instanceof Metric.Diagonal diagonal) {
      double[] scales = diagonal.scales.clone();
      io.of(scales);
      chain.metric = new Metric.Diagonal(scales);
    }
  }
}
