package org.broadbill.core.sampling;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.internal.sampler.ChainGroup;
import org.broadbill.core.internal.sampler.Sampler;

/** Samples a target: starts, warm-up, then draws. The seed alone decides the result. */
public final class Sampling {
  /** The default budget, as a multiple of what an easy target would take in all chains together. */
  private static final int BUDGET = 100;

  /** An open-ended run keeps at most this many draws for each effective one aimed at. */
  private static final int DRAWS_PER_EFFECTIVE = 3;

  private static final int FEWEST_PER_CHAIN = 250;

  /** The name of the checkpoints after warm-up. */
  private static final String DRAWS = "draws";

  private final Target target;
  private final SamplerSettings settings;
  private final Sampler sampler;
  private final ChainGroup group;
  private final AtomicLong done = new AtomicLong();
  private volatile long expected;
  private List<Recorder> recorders = List.of();
  private long iterations;
  private int thin;

  private Sampling(
      SamplerSettings settings,
      Sampler sampler,
      Progress progress,
      Function<LongConsumer, ChainGroup> group) {
    this.settings = settings;
    this.sampler = sampler;
    this.group =
        group.apply(count -> progress.update(Math.min(done.addAndGet(count), expected), expected));
    this.target = this.group.target();
  }

  /**
   * Samples for the number of draws that the settings name, or else for {@code minEss} draws a
   * chain. It does not judge whether they have converged.
   */
  public static Sample run(Target target, SamplerSettings settings) {
    SamplerSettings fixed =
        settings.draws() != null
            ? settings
            : settings.keeping(
                settings.minEss(),
                requireNonNullElse(
                    settings.thin(),
                    new SamplerChoice(target, settings)
                        .plain()
                        .iterationsPerDraw(Math.max(1, target.dimension()))));
    return run(target, fixed, draws -> 0, (done, expected) -> {});
  }

  /**
   * Samples until the rule holds or the budget ends, unless the settings name a number of draws.
   */
  public static Sample run(
      Target target, SamplerSettings settings, StoppingRule rule, Progress progress) {
    return run(target, settings, rule, progress, Checkpoints.NONE);
  }

  /**
   * The same, saving its chains as it goes and carrying on from any that are saved. Those must come
   * from the same target and settings, but for a larger number of draws, ESS or budget.
   */
  public static Sample run(
      Target target,
      SamplerSettings settings,
      StoppingRule rule,
      Progress progress,
      Checkpoints checkpoints) {
    if (target.dimension() == 0) {
      throw new InputException(
          "Every parameter is fixed, so there is nothing to sample. Give one a distribution.");
    }
    try (Workers workers = new Workers(Math.min(settings.threads(), settings.chains()))) {
      return new SamplerChoice(target, settings)
          .run(
              (sampler, streams, prefix, mostEvaluations) ->
                  new Sampling(
                          settings,
                          sampler,
                          progress,
                          count ->
                              new ChainGroup(target, streams, workers, count, checkpoints, prefix))
                      .sample(rule, mostEvaluations));
    }
  }

  /** Whether a run would try the guided sampler, which can move between modes. */
  public static boolean triesGuided(Target target, SamplerSettings settings) {
    return new SamplerChoice(target, settings).triesGuided();
  }

  /** Empty if the sampler fell into doubt. */
  private Optional<Sample> sample(StoppingRule rule, long mostEvaluations) {
    Integer draws = settings.draws();
    int perDraw = sampler.iterationsPerDraw(target.dimension());
    int perChain = Math.max(FEWEST_PER_CHAIN, settings.minEss() / settings.chains());
    int warmup = requireNonNullElse(settings.warmup(), sampler.usualWarmUp(target.dimension()));
    long budget =
        requireNonNullElse(
            settings.maxIterations(), (long) BUDGET * perDraw * Math.max(1000, settings.minEss()));
    thin =
        requireNonNullElse(
            settings.thin(),
            draws == null ? (int) Math.max(1, Math.min(perDraw, budget / perChain)) : 1);
    long first =
        draws != null
            ? (long) draws * thin
            : Math.max(thin, Math.min(budget, 3L * perChain / 2 * thin));
    expected = (warmup + first) * settings.chains();

    Sampler.Tuned tuned = sampler.warmUp(group, settings.warmup());
    if (sampler.isInDoubt()) {
      return Optional.empty();
    }
    recorders =
        tuned.chains().stream()
            .map(chain -> new Recorder(chain, tuned.target(), sampler.columns().size()))
            .toList();
    long resumed = resume();
    extendTo(draws == null && resumed > 0 ? resumed : Math.max(first, resumed));
    while (draws == null
        && iterations < budget
        && evaluations() < mostEvaluations
        && !sampler.isInDoubt()) {
      double shortfall = rule.shortfall(draws());
      if (shortfall <= 1) {
        break;
      }
      // Aim a little past the estimate, but do not trust it far.
      long goal =
          Math.min(budget, (long) (iterations * (shortfall < 2 ? 1.08 * shortfall : 2)) + 1);
      while (settings.thin() == null && goal / thin > (long) DRAWS_PER_EFFECTIVE * perChain) {
        thin *= 2;
      }
      extendTo(goal);
    }
    group.each(group.positions(), c -> group.save(DRAWS, c, recorders.get(c)));
    return sampler.isInDoubt() ? Optional.empty() : Optional.of(result(tuned));
  }

  /**
   * Takes up the round that the furthest saved chain was in, and gives its end; 0 if none is saved.
   */
  private long resume() {
    group.each(group.positions(), c -> group.load(DRAWS, c, recorders.get(c)));
    Recorder furthest = Collections.max(recorders, Comparator.comparingLong(each -> each.goal));
    thin = furthest.goal > 0 ? furthest.thin : thin;
    done.addAndGet(recorders.stream().mapToLong(each -> each.iterations).sum());
    return furthest.goal;
  }

  private void extendTo(long goal) {
    expected = done.get() + recorders.stream().mapToLong(each -> goal - each.iterations).sum();
    group.each(
        group.positions(),
        c -> {
          Recorder recorder = recorders.get(c);
          recorder.aimAt(goal, thin);
          group.run(DRAWS, c, recorder, goal - recorder.iterations, recorder::advance);
        });
    iterations = goal;
  }

  private long evaluations() {
    return recorders.stream().mapToLong(recorder -> recorder.chain.evaluations()).sum();
  }

  private Draws draws() {
    return Recorder.toDraws(
        target.names(), recorders.stream().map(recorder -> recorder.values).toList());
  }

  private Sample result(Sampler.Tuned tuned) {
    List<double[]> divergences =
        recorders.stream().flatMap(recorder -> recorder.divergences.stream()).toList();
    return new Sample(
        draws(),
        Recorder.toDraws(
            sampler.columns(), recorders.stream().map(recorder -> recorder.columns).toList()),
        divergences.isEmpty()
            ? Optional.empty()
            : Optional.of(Recorder.toDraws(target.names(), List.of(divergences))),
        new Sample.Statistics(
            tuned.iterations(),
            iterations,
            thin,
            recorders.stream().mapToLong(recorder -> recorder.divergent).sum(),
            recorders.stream().mapToLong(recorder -> recorder.cutShort).sum(),
            evaluations(),
            tuned.fromMode() ? "mode" : "prior",
            tuned.metric(),
            tuned.stepSize(),
            tuned.tightenings(),
            sampler.name(),
            null));
  }
}
