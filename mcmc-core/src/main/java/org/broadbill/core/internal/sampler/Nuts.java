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
  public String name() {
    return "nuts";
  }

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
    return HAMILTONIAN_COLUMNS;
  }

  @Override
  public Tuned warmUp(ChainGroup group, @Nullable Integer given) {
    Target target = group.target();
    if (!target.hasGradient()) {
      throw new InputException(
          "NUTS needs a gradient, and this model has none. Use the metropolis sampler.");
    }
    Launch launch = launch(target, group.streams().get(0));
    List<WarmupChain> warmups = group.workers().map(group.streams(), launch.warming);

    int iterations = requireNonNullElse(given, launch.fromMode ? SHORT : LONG);
    int trial = (int) (TRIAL * iterations);
    adapt(group, warmups, iterations, launch.fromMode);
    int tightenings = tighten(group, warmups, trial);
    NutsChain main = warmups.get(0).main().chain;
    return new Tuned(
        launch.target,
        warmups.stream().map(WarmupChain::chain).toList(),
        launch.fromMode,
        iterations + tightenings * trial,
        main.metric.form(),
        main.stepSize,
        tightenings);
  }

  /** How chains begin, and the target whose coordinates their positions are in. */
  private record Launch(
      Target target, boolean fromMode, Function<UniformRandomProvider, WarmupChain> warming) {}

  /** The best that can be had: mapped coordinates, the plain ones about the mode, or neither. */
  private Launch launch(Target target, UniformRandomProvider search) {
    boolean dense = form == Form.DENSE;
    Optional<Approximable.AboutMode> about =
        fromMode && target instanceof Approximable model
            ? model.aboutMode(
                search, form == Form.SPARSE ? Approximable.Aid.LADDER : Approximable.Aid.MAPS)
            : Optional.empty();
    Optional<Approximation> plain =
        about.flatMap(found -> Approximation.plain(target, found, dense));
    if (plain.isEmpty()) {
      return new Launch(target, false, random -> WarmupChain.fromPriors(target, random));
    }
    Optional<Approximation> mapped = Approximation.mapped(about.orElseThrow(), dense);
    if (mapped.isEmpty()) {
      return new Launch(
          target,
          true,
          random ->
              about
                  .orElseThrow()
                  .ladder
                  .filter(ladder -> coarse(target).isEmpty())
                  .map(ladder -> WarmupChain.climbing(plain.get(), ladder, target, random))
                  .orElseGet(() -> WarmupChain.nearMode(plain.get(), random)));
    }
    Approximable.Mapped map = about.orElseThrow().mapped.orElseThrow();
    return new Launch(
        map.target(),
        true,
        random ->
            map.rough()
                ? WarmupChain.interwoven(plain.get(), mapped.get(), map, random)
                : WarmupChain.nearMode(mapped.get(), random));
  }

  /** All of warm-up but the trial. It leaves the chains with one metric and one step. */
  private void adapt(
      ChainGroup group, List<WarmupChain> warmups, int iterations, boolean fromMode) {
    int approach = (int) (APPROACH * iterations);
    int settle = (int) (STEP_SIZE * iterations);
    group.iterate(
        warmups,
        approach,
        (warming, i) -> {
          warming.adapt(APPROACH_DEPTH);
          if (!fromMode) {
            warming.main().rescale(i);
          }
        });
    List<List<Adaptation>> pools =
        IntStream.range(0, warmups.get(0).adaptations().size())
            .mapToObj(k -> warmups.stream().map(warming -> warming.adaptations().get(k)).toList())
            .toList();
    warmups.forEach(
        warming ->
            warming
                .adaptations()
                .forEach(
                    adaptation ->
                        WindowDraws.drain(List.of(adaptation.points, adaptation.gradients))));
    for (int window :
        ChainGroup.doublingWindows(
            iterations - approach - settle - (int) (TRIAL * iterations),
            fromMode ? 2 * SHORTEST_WINDOW : SHORTEST_WINDOW)) {
      group.iterate(warmups, window, (warming, i) -> warming.adapt(NutsChain.MAX_DEPTH));
      for (List<Adaptation> pooled : pools) {
        Metric metric = metric(pooled, coarse(group.target())).orElse(pooled.get(0).chain.metric);
        group.each(pooled, adaptation -> adaptation.restart(metric));
      }
    }
    group.iterate(warmups, settle, (warming, i) -> warming.adapt(NutsChain.MAX_DEPTH));
    for (List<Adaptation> pooled : pools) {
      double step =
          StrictMath.exp(
              pooled.stream().mapToDouble(adaptation -> adaptation.steps.meanLogStep()).sum()
                  / pooled.size());
      pooled.forEach(adaptation -> adaptation.chain.freeze(step));
    }
  }

  /** Runs trials at a fixed step until one has no divergence, and says how many failed. */
  private static int tighten(ChainGroup group, List<WarmupChain> warmups, int trial) {
    int tightenings = 0;
    while (true) {
      List<Trial> trials = warmups.stream().map(warming -> new Trial(warming.chain())).toList();
      group.iterate(trials, trial, (each, i) -> each.advance());
      if (trials.stream().allMatch(each -> each.divergences == 0)
          || tightenings == MOST_TIGHTENINGS) {
        break;
      }
      warmups.forEach(
          warming ->
              warming
                  .adaptations()
                  .forEach(
                      adaptation ->
                          adaptation.chain.freeze(TIGHTENING * adaptation.chain.stepSize)));
      tightenings++;
    }

    return tightenings;
  }

  private Optional<int[]> coarse(Target target) {
    return form == Form.SPARSE && target instanceof Approximable model
        ? model.coarse()
        : Optional.empty();
  }

  /** A sparse metric gives way only to a block, whose products cost far less than its solves. */
  private Optional<Metric> metric(List<Adaptation> pooled, Optional<int[]> coarse) {
    WindowDraws points =
        WindowDraws.drain(pooled.stream().map(adaptation -> adaptation.points).toList());
    WindowDraws gradients =
        WindowDraws.drain(pooled.stream().map(adaptation -> adaptation.gradients).toList());
    if (coarse.isPresent()) {
      int[] members = coarse.get();
      return FisherMetrics.diagonal(points, gradients)
          .flatMap(
              all ->
                  metric(Form.DENSE, points.only(members), gradients.only(members))
                      .map(block -> new BlockMetric(all, members, block)));
    }
    return pooled.get(0).chain.metric instanceof SparseMetric
        ? Optional.empty()
        : metric(form, points, gradients);
  }

  private static Optional<Metric> metric(Form form, WindowDraws points, WindowDraws gradients) {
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
  private static final class Trial implements Checkpointed {
    final Chain chain;
    int divergences;

    Trial(Chain chain) {
      this.chain = chain;
    }

    void advance() {
      divergences += chain.advance() == Chain.Outcome.DIVERGED ? 1 : 0;
    }

    @Override
    public void sync(CheckpointIo io) throws IOException {
      chain.sync(io);
      divergences = io.of(divergences);
    }
  }
}
