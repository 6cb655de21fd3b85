package org.broadbill.core.internal.sampler;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.Target;
import org.jspecify.annotations.Nullable;

/**
 * NUTS and its warm-up. Chains start from a normal approximation at the mode, or failing that each
 * finds the bulk of the target alone. Then all learn one metric from their pooled draws, then one
 * step size, which shrinks while trial runs diverge.
 *
 * @param fromMode whether to look for the mode at all
 */
public record Nuts(Form form, boolean fromMode) implements Sampler {
  /** The kinds of metric. A sparse one is the Laplace fit's, and is not learned further. */
  public enum Form {
    DIAGONAL,
    LOW_RANK,
    DENSE,
    SPARSE
  }

  /** Iterations of warm-up from the mode, and from anywhere. */
  private static final int SHORT = 300;

  private static final int LONG = 1000;

  /** Shares of the warm-up. The rest learns the metric. */
  private static final double APPROACH = 0.15;

  private static final double STEP_SIZE = 0.1;
  private static final double TRIAL = 0.15;

  /** Long trajectories are wasted while the metric is crude. */
  private static final int APPROACH_DEPTH = 6;

  private static final int SHORTEST_WINDOW = 40;
  private static final double TIGHTENING = 0.7;
  private static final int MOST_TIGHTENINGS = 6;

  @Override
  public int usualWarmUp(int dimension) {
    return fromMode ? SHORT : LONG;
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
  public Tuned warmUp(Team team, @Nullable Integer given) {
    Target target = team.target();
    if (!target.hasGradient()) {
      throw new InputException(
          "NUTS needs a gradient, and this model has none. Use the metropolis sampler.");
    }
    Launch launch = launch(target, team.streams().get(0));
    List<Walker> walkers = team.workers().map(team.streams(), launch.walker);

    int iterations = requireNonNullElse(given, launch.guided ? SHORT : LONG);
    int trial = (int) (TRIAL * iterations);
    adapt(team, walkers, iterations, launch.guided);
    int tightenings = tighten(team, walkers, trial);
    NutsChain main = walkers.get(0).main().chain;
    return new Tuned(
        launch.target,
        walkers.stream().map(Walker::chain).toList(),
        launch.guided,
        iterations + tightenings * trial,
        main.metric.form(),
        main.stepSize,
        tightenings);
  }

  /** How chains begin, and the target whose coordinates their positions are in. */
  private record Launch(
      Target target, boolean guided, Function<UniformRandomProvider, Walker> walker) {}

  /** The best that can be had: mapped coordinates, the plain ones about the mode, or neither. */
  private Launch launch(Target target, UniformRandomProvider search) {
    boolean dense = form == Form.DENSE;
    Optional<Guidable.Guide> guide =
        fromMode && target instanceof Guidable model
            ? model.guide(search, form == Form.SPARSE ? Guidable.Aid.LADDER : Guidable.Aid.MAPS)
            : Optional.empty();
    Optional<Approximation> plain =
        guide.flatMap(found -> Approximation.plain(target, found, dense));
    if (plain.isEmpty()) {
      return new Launch(target, false, random -> Walker.unguided(target, random));
    }
    Optional<Approximation> mapped = Approximation.mapped(guide.orElseThrow(), dense);
    if (mapped.isEmpty()) {
      return new Launch(
          target,
          true,
          random ->
              guide
                  .orElseThrow()
                  .ladder
                  .map(ladder -> Walker.climbing(plain.get(), ladder, target, random))
                  .orElseGet(() -> Walker.guided(plain.get(), random)));
    }
    Guidable.Mapped map = guide.orElseThrow().mapped.orElseThrow();
    return new Launch(
        map.target(),
        true,
        random ->
            map.rough()
                ? Walker.interwoven(plain.get(), mapped.get(), map, random)
                : Walker.guided(mapped.get(), random));
  }

  /** All of warm-up but the trial. It leaves the chains with one metric and one step. */
  private void adapt(Team team, List<Walker> walkers, int iterations, boolean guided) {
    int approach = (int) (APPROACH * iterations);
    int settle = (int) (STEP_SIZE * iterations);
    team.iterate(
        walkers,
        approach,
        (walker, i) -> {
          walker.adapt(APPROACH_DEPTH);
          if (!guided) {
            walker.main().rescale(i);
          }
        });
    List<List<Learner>> crews =
        IntStream.range(0, walkers.get(0).learners().size())
            .mapToObj(k -> walkers.stream().map(walker -> walker.learners().get(k)).toList())
            .toList();
    walkers.forEach(
        walker ->
            walker
                .learners()
                .forEach(learner -> Cloud.drain(List.of(learner.points, learner.gradients))));
    for (int window :
        Team.doublingWindows(
            iterations - approach - settle - (int) (TRIAL * iterations),
            guided ? 2 * SHORTEST_WINDOW : SHORTEST_WINDOW)) {
      team.iterate(walkers, window, (walker, i) -> walker.adapt(NutsChain.MAX_DEPTH));
      for (List<Learner> crew : crews) {
        Metric metric = metric(crew).orElse(crew.get(0).chain.metric);
        team.each(crew, learner -> learner.restart(metric));
      }
    }
    team.iterate(walkers, settle, (walker, i) -> walker.adapt(NutsChain.MAX_DEPTH));
    for (List<Learner> crew : crews) {
      double step =
          StrictMath.exp(
              crew.stream().mapToDouble(learner -> learner.steps.meanLogStep()).sum()
                  / crew.size());
      crew.forEach(learner -> learner.chain.freeze(step));
    }
  }

  /** Runs trials at a fixed step until one has no divergence, and says how many failed. */
  private static int tighten(Team team, List<Walker> walkers, int trial) {
    int tightenings = 0;
    while (true) {
      List<Trial> trials = walkers.stream().map(walker -> new Trial(walker.chain())).toList();
      team.iterate(trials, trial, (each, i) -> each.advance());
      if (trials.stream().allMatch(each -> each.divergences == 0)
          || tightenings == MOST_TIGHTENINGS) {
        break;
      }
      walkers.forEach(
          walker ->
              walker
                  .learners()
                  .forEach(learner -> learner.chain.freeze(TIGHTENING * learner.chain.stepSize)));
      tightenings++;
    }

    return tightenings;
  }

  private Optional<Metric> metric(List<Learner> crew) {
    Cloud points = Cloud.drain(crew.stream().map(learner -> learner.points).toList());
    Cloud gradients = Cloud.drain(crew.stream().map(learner -> learner.gradients).toList());
    if (crew.get(0).chain.metric instanceof SparseMetric) {
      return Optional.empty();
    }
    // Too few draws for a dense metric still show the main correlations.
    boolean dense = form == Form.DENSE && points.size() >= 1.5 * points.dimension();
    return FisherMetrics.diagonal(points, gradients)
        .map(
            diagonal ->
                form == Form.DIAGONAL
                    ? diagonal
                    : (dense
                            ? FisherMetrics.dense(points, gradients, diagonal)
                            : FisherMetrics.lowRank(points, gradients, diagonal))
                        .orElse(diagonal));
  }

  /** A chain at a fixed step, and how often it has diverged there. */
  private static final class Trial implements Saved {
    final Chain chain;
    int divergences;

    Trial(Chain chain) {
      this.chain = chain;
    }

    void advance() {
      divergences += chain.advance() == Chain.Outcome.DIVERGED ? 1 : 0;
    }

    @Override
    public void sync(Tape tape) throws IOException {
      chain.sync(tape);
      divergences = tape.of(divergences);
    }
  }
}
