package org.broadbill.core.sampling;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.guided.Guidable;
import org.broadbill.core.internal.guided.Guided;
import org.broadbill.core.internal.sampler.Approximable;
import org.broadbill.core.internal.sampler.Metropolis;
import org.broadbill.core.internal.sampler.Nuts;
import org.broadbill.core.internal.sampler.Sampler;
import org.broadbill.core.sampling.SamplerSettings.Algorithm;
import org.jspecify.annotations.Nullable;

/** Picks the sampler for a run, and falls back from the guided one to NUTS. */
record SamplerChoice(Target target, SamplerSettings settings) {
  private static final int LARGEST_AUTO_DENSE = 400;

  /**
   * Runs of the guided sampler. Each after the first has learnt where the last stuck, and is
   * longer.
   */
  private static final int ATTEMPTS = 8;

  /** In proposals for an effective draw. NUTS is usually the faster beyond the first. */
  private static final double DEAREST_AUTO = 100;

  /** Where there are several modes, between which NUTS seldom moves. */
  private static final double DEAREST_MULTIMODAL = 200;

  /** Where it was asked for. */
  private static final double DEAREST = 1000;

  /**
   * Gradients for each effective draw that is wanted. Several modes that have defeated the guided
   * sampler seldom yield to NUTS, whose full budget could take an hour.
   */
  private static final long LAST_RESORT = 500;

  /**
   * One run of a sampler, whose checkpoints have a prefix. It is empty if it fell into doubt. No
   * round begins once the chains have made so many evaluations.
   */
  interface Attempt {
    Optional<Sample> run(
        Sampler sampler, List<UniformRandomProvider> streams, String prefix, long mostEvaluations);
  }

  Sample run(Attempt attempt) {
    if (!triesGuided()) {
      return plainly(attempt, null, Long.MAX_VALUE);
    }
    int chains = settings.chains();
    // NUTS has the first streams, so that a fallback gives the draws that asking for it would.
    List<UniformRandomProvider> streams =
        Streams.of(settings.seed(), settings.stream(), (ATTEMPTS + 1) * chains + 1);
    UniformRandomProvider own = streams.get(streams.size() - 1);
    Guided guided = new Guided(((Guidable) target).stateSpace(own), own);
    double dearest =
        settings.algorithm() == Algorithm.GUIDED
            ? DEAREST
            : guided.isMultimodal() ? DEAREST_MULTIMODAL : DEAREST_AUTO;
    int tried = 0;
    while (tried < ATTEMPTS && guided.cost() <= dearest) {
      tried++;
      Optional<Sample> sample =
          attempt.run(
              guided,
              streams.subList(tried * chains, (tried + 1) * chains),
              "guided" + tried + "-",
              Long.MAX_VALUE);
      if (sample.isPresent()) {
        return sample.get().with(record(guided, tried, Guidance.End.USED));
      }
      guided.relearn();
    }
    boolean brief = guided.isMultimodal() && settings.maxIterations() == null;
    return plainly(
        attempt,
        record(guided, tried, tried == 0 ? Guidance.End.INEFFICIENT : Guidance.End.STUCK),
        brief ? LAST_RESORT * Math.max(1000, settings.minEss()) : Long.MAX_VALUE);
  }

  /** A metric or a start from the priors is a setting of NUTS, and so asks for it. */
  boolean triesGuided() {
    Algorithm algorithm = settings.algorithm();
    boolean usual =
        settings.metric() == SamplerSettings.MetricForm.AUTO
            && settings.start() == SamplerSettings.Start.MODE;
    if (algorithm != Algorithm.GUIDED && !(algorithm == Algorithm.AUTO && usual)) {
      return false;
    }
    Optional<String> obstacle =
        target instanceof Guidable model
            ? model.obstacle()
            : Optional.of("it declares no chain of states");
    if (obstacle.isPresent() && algorithm == Algorithm.GUIDED) {
      throw new InputException(
          "The guided sampler does not suit this model, since "
              + obstacle.get()
              + ". Use the sampler auto or nuts.");
    }
    return obstacle.isEmpty();
  }

  private Sample plainly(Attempt attempt, @Nullable Guidance given, long mostEvaluations) {
    List<UniformRandomProvider> streams =
        Streams.of(settings.seed(), settings.stream(), settings.chains());
    Sample sample = attempt.run(plain(), streams, "", mostEvaluations).orElseThrow();
    return given == null ? sample : sample.with(given);
  }

  /** The sampler to use if the guided one is not. */
  Sampler plain() {
    Nuts.Form form =
        switch (settings.metric()) {
          case AUTO ->
              target.dimension() <= LARGEST_AUTO_DENSE
                  ? Nuts.Form.DENSE
                  : target instanceof Approximable model && model.prefersSparse()
                      ? Nuts.Form.SPARSE
                      : Nuts.Form.LOW_RANK;
          case DIAGONAL -> Nuts.Form.DIAGONAL;
          case LOW_RANK -> Nuts.Form.LOW_RANK;
          case DENSE -> Nuts.Form.DENSE;
          case SPARSE -> Nuts.Form.SPARSE;
        };
    boolean fromMode = settings.start() == SamplerSettings.Start.MODE;
    return settings.algorithm() == Algorithm.METROPOLIS
        ? new Metropolis(form == Nuts.Form.DENSE, fromMode)
        : new Nuts(form, fromMode);
  }

  private static Guidance record(Guided guided, int attempts, Guidance.End end) {
    boolean possible = Double.isFinite(guided.cost());
    return new Guidance(
        end,
        attempts,
        guided.pilotProposals(),
        guided.components(),
        possible ? guided.steps() : 0,
        Math.min(guided.heaviest(), Double.MAX_VALUE),
        guided.longestStick(),
        guided.reached());
  }
}
