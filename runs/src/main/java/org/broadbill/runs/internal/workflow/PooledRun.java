package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.kernel.Sums;
import org.broadbill.core.model.Modes;
import org.broadbill.core.model.PriorMixture;
import org.broadbill.core.sampling.Sample;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.diagnostics.Pool;
import org.broadbill.diagnostics.Resampling;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Samples under the mixture of the cells' priors until every cell has converged. Where some cells
 * get too few of the draws, further stages are aimed at them.
 */
final class PooledRun {
  /** The pool keeps this many draws for each that a cell keeps. */
  private static final int DEPTH = 4;

  /** Sizes an open-ended pool, as a multiple of the ESS that a cell needs. */
  private static final int POOL_ESS = 6;

  /** Below this share of useful draws, a new stage is cheaper than a longer one. */
  private static final double LEAST_EFFICIENCY = 0.1;

  /**
   * The share of an aimed stage that goes to the cells that need nothing, to tie it to the rest.
   */
  private static final double DEFENSIVE = 0.1;

  private static final int MOST_STAGES = 6;
  private static final double LEAST_OVERLAP = 100;

  /** A mode with this share of the pool can hold 1% of a cell that has a thousandth of it. */
  private static final double LEAST_SHARE = 1e-5;

  final List<Cell> cells;
  final List<Sample> samples;
  final Draws draws;
  final Pool pool;

  /**
   * Whether any stage has several modes and may have neglected one. Their shares differ by cell.
   */
  final boolean multimodal;

  private final List<Pool.Stage> stages;
  private final Draws watched;
  private final @Nullable Verdict[] verdicts;

  private PooledRun(
      List<Cell> cells,
      PriorMixture mixture,
      List<Sample> samples,
      List<Pool.Stage> stages,
      Draws draws,
      boolean multimodal) {
    this.cells = cells;
    this.multimodal = multimodal;
    this.samples = samples;
    this.stages = stages;
    this.draws = draws;
    this.pool = new Pool(draws.chains(), mixture.logPriors(draws), stages);
    this.watched = cells.get(0).model().derive(draws, cells.get(0).model().watched());
    this.verdicts = new Verdict[cells.size()];
  }

  /**
   * Empty if the mixture has several modes that were not sampled in proportion, unless a pool is
   * demanded.
   */
  static Optional<PooledRun> sample(
      List<Cell> cells,
      PriorMixture mixture,
      boolean demanded,
      Journal journal,
      DoubleConsumer progress) {
    SamplerSettings given = cells.get(0).sampler();
    PooledRun run = null;
    do {
      double[] logShares = run == null ? new double[cells.size()] : run.aim();
      Modes modes = mixture.mixed(logShares).modes(given.seed());
      if (areSeveral(modes) && !demanded && !Sampling.triesGuided(modes.posterior(), given)) {
        return Optional.empty();
      }
      run = stage(cells, mixture, run, logShares, modes, journal, progress);
      if (run.multimodal && !demanded) {
        return Optional.empty();
      }
    } while (given.draws() == null
        && run.stages.size() < MOST_STAGES
        && run.shortfall() > 1
        && run.isStarved());
    return Optional.of(run);
  }

  private static boolean areSeveral(Modes modes) {
    return modes.all().stream().skip(1).anyMatch(mode -> mode.share() > LEAST_SHARE);
  }

  /** Whether the stages share enough draws for their evidence to compare. */
  boolean isConnected() {
    return pool.overlap() >= LEAST_OVERLAP;
  }

  /** The iterations that make up a cell's own unweighted draws, for each chain in order. */
  int[][] picks(Cell cell) {
    SamplerSettings settings = cell.sampler();
    int usual =
        Math.min(draws.iterations(), Math.max(250, DEPTH * settings.minEss() / settings.chains()));
    return Resampling.inOrder(
        pool.weights(cell.number() - 1),
        requireNonNullElse(settings.draws(), usual),
        CellResult.spareStream(cell));
  }

  Verdict verdict(Cell cell) {
    Verdict known = verdicts[cell.number() - 1];
    if (known == null) {
      known = Verdict.of(watched.at(picks(cell)));
      verdicts[cell.number() - 1] = known;
    }
    return known;
  }

  private static PooledRun stage(
      List<Cell> cells,
      PriorMixture mixture,
      @Nullable PooledRun before,
      double[] logShares,
      Modes modes,
      Journal journal,
      DoubleConsumer progress) {

    List<Pool.Stage> earlier = before == null ? List.of() : before.stages;
    SamplerSettings settings = settings(cells.get(0).sampler(), cells.size() + 1 + earlier.size());
    Predicate<Sample> neglects =
        sample -> areSeveral(modes) && !ModeCheck.isInProportion(modes, sample);
    BiFunction<Draws, List<Sample>, PooledRun> with =
        (latest, samples) ->
            new PooledRun(
                cells,
                mixture,
                samples,
                Stream.concat(
                        earlier.stream(),
                        Stream.of(
                            new Pool.Stage(
                                Arrays.stream(logShares).boxed().toList(), latest.iterations())))
                    .toList(),
                before == null ? latest : before.draws.followedBy(latest),
                (before != null && before.multimodal)
                    || samples.stream().skip(earlier.size()).anyMatch(neglects));
    Sample sample =
        Sampling.run(
            modes.posterior(),
            settings,
            latest -> with.apply(latest, List.of()).stageShortfall(),
            (done, expected) -> progress.accept((double) done / expected),
            // An extended run may aim a stage elsewhere, and the old chains are then of no use.
            journal.chains(
                "pool"
                    + (earlier.size() + 1)
                    + "-"
                    + Integer.toHexString(Arrays.hashCode(logShares))));
    return with.apply(
        sample.draws(),
        Stream.concat(before == null ? Stream.empty() : before.samples.stream(), Stream.of(sample))
            .toList());
  }

  /** Those of a cell, made deeper, on a family of streams that no cell has. */
  private static SamplerSettings settings(SamplerSettings given, int stream) {
    Integer draws = given.draws();
    return new SamplerSettings(
        given.algorithm(),
        given.metric(),
        given.start(),
        given.seed(),
        stream,
        given.chains(),
        given.threads(),
        given.warmup(),
        draws == null ? null : DEPTH * draws,
        given.thin(),
        POOL_ESS * given.minEss(),
        given.maxIterations());
  }

  /** A stage ends when every cell has converged, or once it is clear that some are starved. */
  private double stageShortfall() {
    double shortfall = shortfall();
    return shortfall > 1 && isStarved()
        ? Math.min(shortfall, Verdict.of(watched).shortfall(cells.get(0).sampler().minEss()))
        : shortfall;
  }

  /** That of the first cell to fall short, starting with those that the pool serves worst. */
  private double shortfall() {
    double[] efficiency = efficiencies();
    return cells.stream()
        .sorted(Comparator.comparingDouble(cell -> efficiency[cell.number() - 1]))
        .mapToDouble(this::shortfall)
        .filter(factor -> factor > 1)
        .findFirst()
        .orElse(1);
  }

  private double shortfall(Cell cell) {
    return verdict(cell).shortfall(cell.sampler().minEss());
  }

  private boolean isStarved() {
    double[] efficiency = efficiencies();
    return cells.stream()
        .anyMatch(cell -> efficiency[cell.number() - 1] < LEAST_EFFICIENCY && shortfall(cell) > 1);
  }

  /**
   * A run of set length is judged by how well the pool suits the cells, since it may be too short
   * to converge.
   */
  boolean servesAll() {
    return cells.get(0).sampler().draws() != null
        ? isEfficient()
        : isConnected()
            && cells.stream().allMatch(cell -> verdict(cell).converged(cell.sampler().minEss()));
  }

  /** Whether every cell gets as many useful draws as it keeps. */
  private boolean isEfficient() {
    return Arrays.stream(efficiencies()).allMatch(efficiency -> efficiency >= 1.0 / DEPTH);
  }

  private double[] efficiencies() {
    return IntStream.range(0, cells.size()).mapToDouble(pool::efficiency).toArray();
  }

  /**
   * A cell's share of the draws is its share of the prior times its evidence, so divide by that.
   */
  private double[] aim() {
    double[] evidence = pool.evidence();
    double floor = 1e-100 * Arrays.stream(evidence).max().orElseThrow();
    double[] need =
        cells.stream().mapToDouble(cell -> Math.max(0, 1 - 1 / shortfall(cell))).toArray();
    double total = Sums.sum(need, 0, need.length);
    return IntStream.range(0, need.length)
        .mapToDouble(
            i ->
                StrictMath.log(
                    (need[i] / total + DEFENSIVE / need.length) / Math.max(evidence[i], floor)))
        .toArray();
  }
}
