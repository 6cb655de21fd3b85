package org.broadbill.core.internal.sampler;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.Target;
import org.broadbill.core.internal.kernel.Exp;
import org.jspecify.annotations.Nullable;

/**
 * Adaptive Metropolis (Haario, Saksman and Tamminen 2001), which needs no gradient. Moves along one
 * coordinate at a time find the bulk and its scales. Then the chains' pooled draws give the
 * proposal's covariance, and its scale is steered to the best acceptance. All is frozen afterwards.
 *
 * @param dense whether to learn correlations as well as scales
 * @param fromMode whether to start about the best mode, where the target can find it
 */
public record Metropolis(boolean dense, boolean fromMode) implements Sampler {
  /** Shares of the warm-up. The rest learns the covariance. */
  private static final double APPROACH = 0.15;

  private static final double SCALE = 0.1;

  /** The best acceptances in one dimension and in many (Gelman, Roberts and Gilks 1996). */
  private static final double BEST_IN_ONE = 0.44;

  private static final double BEST_IN_MANY = 0.234;

  /** The best proposal for a normal target has its covariance times this squared over dimension. */
  private static final double BEST_SCALE = 2.38;

  /** The most points that one chain gives to a window. */
  private static final int POINTS = 2000;

  @Override
  public String name() {
    return "metropolis";
  }

  @Override
  public int usualWarmUp(int dimension) {
    return (int) Math.min(2_000_000, 10_000 + 100L * dimension * dimension);
  }

  @Override
  public int iterationsPerDraw(int dimension) {
    return 4 * dimension;
  }

  @Override
  public List<String> columns() {
    return MetropolisChain.COLUMNS;
  }

  @Override
  public Tuned warmUp(ChainGroup group, @Nullable Integer given) {
    int dimension = group.target().dimension();
    int iterations = requireNonNullElse(given, usualWarmUp(dimension));
    Target target = group.target();
    Optional<Approximation> guess =
        fromMode && target instanceof Approximable model
            ? model
                .aboutMode(group.streams().get(0), Approximable.Aid.NONE)
                .flatMap(about -> Approximation.plain(target, about, dense))
            : Optional.empty();
    List<Adaptation> adaptations =
        group
            .workers()
            .map(
                group.streams(),
                random -> {
                  Target.Evaluator density = target.newEvaluator();
                  double[] start =
                      guess
                          .map(normal -> normal.start(random))
                          .orElseGet(() -> Starts.find(density, dimension, false, random));
                  return new Adaptation(new MetropolisChain(density, start, random));
                });
    int approach = (int) (APPROACH * iterations);
    int settle = (int) (SCALE * iterations);

    group.iterate(adaptations, approach, Adaptation::approach);
    adaptations.forEach(
        adaptation ->
            adaptation.restart(
                new Metric.Diagonal(
                    Arrays.stream(adaptation.jumps).map(sd -> sd / BEST_SCALE).toArray())));
    for (int window : ChainGroup.doublingWindows(iterations - approach - settle, 50 * dimension)) {
      int spacing = 1 + window / POINTS;
      group.iterate(
          adaptations,
          window,
          (adaptation, i) -> {
            adaptation.adapt(i);
            if (i % spacing == 0) {
              adaptation.points.add(adaptation.chain.position());
            }
          });
      WindowDraws points =
          WindowDraws.drain(adaptations.stream().map(adaptation -> adaptation.points).toList());
      Metric metric = covariance(points).orElse(adaptations.get(0).chain.metric);
      adaptations.forEach(adaptation -> adaptation.restart(metric));
    }
    group.iterate(adaptations, settle, Adaptation::adapt);

    List<MetropolisChain> chains =
        adaptations.stream().map(adaptation -> adaptation.chain).toList();
    double scale =
        StrictMath.exp(
            chains.stream().mapToDouble(chain -> StrictMath.log(chain.scale)).sum()
                / chains.size());
    chains.forEach(chain -> chain.scale = scale);
    return new Tuned(
        target, chains, guess.isPresent(), iterations, chains.get(0).metric.form(), scale, 0);
  }

  private Optional<Metric> covariance(WindowDraws points) {
    double[] sd = points.standardDeviations();
    if (!Arrays.stream(sd).allMatch(s -> s > 0 && s < Double.POSITIVE_INFINITY)) {
      return Optional.empty();
    }
    if (!dense || points.size() < 10 * sd.length) {
      return Optional.of(new Metric.Diagonal(sd));
    }
    double[] standardise = Arrays.stream(sd).map(s -> 1 / s).toArray();
    return Optional.of(
        new Metric.Dense(WindowDraws.factor(points.covariance(standardise, 1e-8), sd)));
  }

  /** A chain, and what warm-up collects from it. */
  private static final class Adaptation implements Checkpointed {
    final MetropolisChain chain;
    final WindowDraws points;

    /** The SD of a move along each coordinate alone. */
    final double[] jumps;

    Adaptation(MetropolisChain chain) {
      this.chain = chain;
      points = new WindowDraws(chain.position().length);
      jumps = new double[chain.position().length];
      Arrays.fill(jumps, 0.1);
    }

    void approach(long iteration) {
      int coordinate = (int) (iteration % jumps.length);
      long sweep = iteration / jumps.length;
      chain.advance(coordinate, jumps[coordinate]);
      jumps[coordinate] *= nudge(BEST_IN_ONE, sweep);
    }

    void restart(Metric metric) {
      chain.metric = metric;
      chain.scale = BEST_SCALE / Math.sqrt(jumps.length);
    }

    void adapt(long iteration) {
      chain.advance();
      chain.scale *= nudge(BEST_IN_MANY + (BEST_IN_ONE - BEST_IN_MANY) / jumps.length, iteration);
    }

    @Override
    public void sync(CheckpointIo io) throws IOException {
      chain.sync(io);
      points.sync(io);
      io.of(jumps);
    }

    /** Robbins-Monro on the log scale. */
    private double nudge(double best, long count) {
      return Exp.of((chain.acceptance() - best) / Math.sqrt(1 + count / 4.0));
    }
  }
}
