package org.broadbill.core.internal.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.InputException;

/**
 * NUTS and its warm-up. Each chain first finds the bulk of the target alone. Then all learn one
 * metric from their pooled draws, then one step size, which shrinks while trial runs diverge.
 *
 * @param largestDense the most dimensions for which the metric is dense
 */
public record Nuts(int largestDense) implements Sampler {
  /** Shares of the warm-up. The rest learns the metric. */
  private static final double APPROACH = 0.15;

  private static final double STEP_SIZE = 0.1;
  private static final double TRIAL = 0.15;

  private static final int APPROACH_WINDOW = 10;

  /** Long trajectories are wasted while the metric is crude. */
  private static final int APPROACH_DEPTH = 6;

  private static final int SHORTEST_WINDOW = 40;
  private static final double TIGHTENING = 0.7;
  private static final int MOST_TIGHTENINGS = 6;

  @Override
  public int usualWarmUp(int dimension) {
    return 1000;
  }

  @Override
  public int iterationsPerDraw(int dimension) {
    return 1;
  }

  @Override
  public List<String> columns() {
    return NutsChain.COLUMNS;
  }

  @Override
  public Tuned warmUp(Team team, int iterations) {
    if (!team.target().hasGradient()) {
      throw new InputException(
          "NUTS needs a gradient, and this model has none. Use the metropolis sampler.");
    }
    List<Learner> learners =
        team.workers()
            .map(team.streams(), random -> new Learner(new NutsChain(team.target(), random)));
    int approach = (int) (APPROACH * iterations);
    int settle = (int) (STEP_SIZE * iterations);
    int trial = (int) (TRIAL * iterations);

    team.iterate(learners, approach, Learner::approach);
    for (int window :
        Team.doublingWindows(iterations - approach - settle - trial, SHORTEST_WINDOW)) {
      Learner.discardDraws(learners);
      team.iterate(learners, window, (learner, i) -> learner.adapt(NutsChain.MAX_DEPTH));
      Metric metric = metric(learners).orElse(learners.get(0).chain.metric);
      team.each(learners, learner -> learner.restart(metric));
    }
    team.iterate(learners, settle, (learner, i) -> learner.adapt(NutsChain.MAX_DEPTH));

    double step =
        StrictMath.exp(
            learners.stream().mapToDouble(learner -> learner.steps.meanLogStep()).sum()
                / learners.size());
    int tightenings = 0;
    while (divergences(team, learners, step, trial) > 0 && tightenings < MOST_TIGHTENINGS) {
      step *= TIGHTENING;
      tightenings++;
    }
    List<NutsChain> chains = learners.stream().map(learner -> learner.chain).toList();
    return new Tuned(
        chains, iterations + tightenings * trial, chains.get(0).metric.form(), step, tightenings);
  }

  private Optional<Metric> metric(List<Learner> learners) {
    Cloud points = Cloud.drain(learners.stream().map(learner -> learner.points).toList());
    Cloud gradients = Cloud.drain(learners.stream().map(learner -> learner.gradients).toList());
    boolean dense = points.dimension() <= largestDense && points.size() >= 1.5 * points.dimension();
    return FisherMetrics.diagonal(points, gradients)
        .map(
            diagonal ->
                dense
                    ? FisherMetrics.dense(points, gradients, diagonal).orElse(diagonal)
                    : diagonal);
  }

  /** Runs every chain at a fixed step. */
  private static int divergences(Team team, List<Learner> learners, double step, int iterations) {
    for (Learner learner : learners) {
      learner.chain.stepSize = step;
      learner.chain.maxDepth = NutsChain.MAX_DEPTH;
      learner.divergences = 0;
    }
    team.iterate(
        learners,
        iterations,
        (learner, i) ->
            learner.divergences += learner.chain.advance() == Chain.Outcome.DIVERGED ? 1 : 0);
    return learners.stream().mapToInt(learner -> learner.divergences).sum();
  }

  /** A chain, and what warm-up collects from it. */
  private static final class Learner {
    final NutsChain chain;
    final Cloud points;
    final Cloud gradients;
    DualAveraging steps;
    int divergences;

    Learner(NutsChain chain) {
      this.chain = chain;
      points = new Cloud(chain.position().length);
      gradients = new Cloud(chain.position().length);
      // A steep direction at the start is probably a narrow one.
      chain.metric =
          new Metric.Diagonal(
              Arrays.stream(chain.gradient())
                  .map(g -> 1 / Math.sqrt(Math.max(1, Math.abs(g))))
                  .toArray());
      chain.findStepSize();
      steps = new DualAveraging(chain.stepSize);
    }

    static void discardDraws(List<Learner> learners) {
      for (Learner learner : learners) {
        Cloud.drain(List.of(learner.points, learner.gradients));
      }
    }

    void restart(Metric metric) {
      chain.metric = metric;
      chain.findStepSize();
      steps = new DualAveraging(chain.stepSize);
    }

    void approach(long iteration) {
      adapt(APPROACH_DEPTH);
      if ((iteration + 1) % APPROACH_WINDOW == 0) {
        FisherMetrics.diagonal(Cloud.drain(List.of(points)), Cloud.drain(List.of(gradients)))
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
  }
}
