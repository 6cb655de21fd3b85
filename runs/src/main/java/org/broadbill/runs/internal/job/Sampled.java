package org.broadbill.runs.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Modes;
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
    Cell cell, Sample sample, Verdict verdict, ModeCheck modes, List<String> objections) {
  /** Shares of divergent iterations that draw a warning, and that void the run. */
  private static final double WORRYING = 0.001;

  private static final double DISQUALIFYING = 0.01;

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

  boolean converged() {
    return objections.isEmpty()
        && verdict.converged(cell.sampler().minEss())
        && share(sample.statistics().divergent()) <= DISQUALIFYING;
  }

  CellResult.Health health() {
    return new CellResult.Health(verdict, converged(), sample.statistics().divergent(), warnings());
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(objections);
    SamplerSettings settings = cell.sampler();
    Sample.Statistics statistics = sample.statistics();
    if (!verdict.converged(settings.minEss())) {
      warnings.add(
          "The chains have not converged: "
              + failures()
              + ". "
              + (settings.draws() != null
                  ? "Ask for more draws, or leave out --draws and sampling goes on until they do."
                  : "The budget of "
                      + statistics.iterations()
                      + " iterations a chain ran out. Raise --max-iterations, or give more informative priors if the chains sit in different places."));
    }
    if (share(statistics.divergent()) > WORRYING) {
      warnings.add(
          statistics.divergent()
              + " iterations ("
              + Numbers.percent(share(statistics.divergent()))
              + ") diverged"
              + cluster()
              + ", so that region may have too few draws. Raise --warmup, or give a more informative prior there.");
    }
    if (share(statistics.cutShort()) > DISQUALIFYING) {
      warnings.add(
          Numbers.percent(share(statistics.cutShort()))
              + " of trajectories reached the length limit. That costs speed, not accuracy; the data may not separate some parameters.");
    }
    return warnings;
  }

  private String failures() {
    int minEss = cell.sampler().minEss();
    if (verdict.essBulk() == 0) {
      return "there are too few distinct draws to judge " + verdict.essBulkOf();
    }
    List<String> failures = new ArrayList<>();
    if (verdict.rhat() > Verdict.RHAT_LIMIT) {
      failures.add(
          "R-hat of "
              + verdict.rhatOf()
              + " is "
              + Numbers.rounded(verdict.rhat())
              + " (at most "
              + Verdict.RHAT_LIMIT
              + " is needed)");
    }
    if (verdict.essBulk() < minEss) {
      failures.add(
          "the effective sample size of "
              + verdict.essBulkOf()
              + " is "
              + (long) verdict.essBulk()
              + " ("
              + minEss
              + " is needed)");
    }
    return String.join(", and ", failures);
  }

  private String cluster() {
    Model model = cell.model();
    return sample
        .divergences()
        .flatMap(
            at ->
                Cluster.of(
                    model.derive(at, model.watched()),
                    model.derive(sample.draws(), model.watched())))
        .map(
            cluster ->
                ", most of them where "
                    + cluster.variable()
                    + " is "
                    + (cluster.high() ? "high" : "low")
                    + " (about "
                    + Numbers.rounded(cluster.median())
                    + ")")
        .orElse("");
  }

  private double share(long count) {
    return (double) count / (sample.statistics().iterations() * sample.draws().chains());
  }
}
