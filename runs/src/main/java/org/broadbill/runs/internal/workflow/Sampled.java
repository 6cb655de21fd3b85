package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Modes;
import org.broadbill.core.sampling.Guidance;
import org.broadbill.core.sampling.Sample;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.core.sampling.StoppingRule;
import org.broadbill.diagnostics.Cluster;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;
import org.jspecify.annotations.Nullable;

/**
 * One cell after sampling, and what is to be said of it.
 *
 * @param objections reasons not to use the draws, however well the chains mixed
 */
record Sampled(
    Cell cell, Sample sample, Verdict verdict, ModeCheck modes, List<Warning> objections) {
  /** Shares of divergent iterations that draw a warning, and that void the run. */
  private static final double WORRYING = 0.001;

  static final double DISQUALIFYING = 0.01;

  static Sampled judged(Cell cell, Sample sample, Verdict verdict, ModeCheck modes) {
    return new Sampled(
        cell,
        sample,
        verdict,
        modes,
        Stream.concat(
                modes
                    .objection(verdict.rhat() <= Verdict.RHAT_LIMIT, ModeCheck.isFromPrior(sample))
                    .stream(),
                Refutations.of(cell.model(), sample.draws()).stream())
            .toList());
  }

  static Sampled of(
      Cell cell, SamplerSettings settings, Checkpoints checkpoints, DoubleConsumer progress) {
    Model model = cell.model();
    Judge judge = new Judge(model, settings.minEss());
    Modes modes = ModeCheck.search(cell);
    Sample sample =
        Sampling.run(
            modes.posterior(),
            settings,
            judge,
            (done, expected) -> progress.accept((double) done / expected),
            checkpoints);
    return judged(cell, sample, judge.of(sample.draws()), ModeCheck.of(modes, sample));
  }

  /** The stopping rule. It remembers the verdict that ended the run. */
  private static final class Judge implements StoppingRule {
    private final Model model;
    private final int minEss;
    private @Nullable Verdict passed;

    Judge(Model model, int minEss) {
      this.model = model;
      this.minEss = minEss;
    }

    @Override
    public double shortfall(Draws draws) {
      Verdict verdict = of(draws);
      passed = verdict.shortfall(minEss) <= 1 ? verdict : null;
      return verdict.shortfall(minEss);
    }

    Verdict of(Draws draws) {
      return passed != null ? passed : Verdict.of(model.derive(draws, model.watched()));
    }
  }

  /** The sampler's columns and the unknowns. */
  Draws draws() {
    return sample.samplerColumns().with(sample.draws());
  }

  CellRun run() {
    return new CellRun(sample.statistics(), modes.shares(), health());
  }

  Health health() {
    List<Warning> warnings = new ArrayList<>(objections);
    SamplerSettings settings = cell.sampler();
    Sample.Statistics statistics = sample.statistics();
    boolean mixed = verdict.converged(settings.minEss());
    if (!mixed) {
      warnings.add(
          new SamplingWarning.Unmixed(
              verdict, settings.minEss(), settings.draws() != null, statistics.iterations()));
    }
    double divergent = share(statistics.divergent());
    if (divergent > WORRYING) {
      warnings.add(new SamplingWarning.Divergent(statistics.divergent(), divergent, cluster()));
    }
    if (share(statistics.cutShort()) > DISQUALIFYING) {
      warnings.add(new SamplingWarning.CutShort(share(statistics.cutShort())));
    }
    Guidance guidance = statistics.guidance();
    if (guidance != null
        && !statistics.wasGuided()
        && (guidance.attempts() > 0 || settings.algorithm() == SamplerSettings.Algorithm.GUIDED)) {
      warnings.add(new SamplingWarning.FellBack(guidance));
    }
    boolean converged = objections.isEmpty() && mixed && divergent <= DISQUALIFYING;
    return new Health(verdict, converged, statistics.divergent(), warnings);
  }

  /** Where most of the divergences lie, if they gather. */
  private Optional<Cluster> cluster() {
    Model model = cell.model();
    return sample
        .divergences()
        .flatMap(
            at ->
                Cluster.of(
                    model.derive(at, model.watched()),
                    model.derive(sample.draws(), model.watched())));
  }

  private double share(long count) {
    return (double) count / (sample.statistics().iterations() * sample.draws().chains());
  }
}
