package org.broadbill.runs.internal.cli;

import org.broadbill.core.InputException;
import org.broadbill.core.sampling.SamplerSettings.Algorithm;
import org.broadbill.core.sampling.SamplerSettings.MetricForm;
import org.broadbill.core.sampling.SamplerSettings.Start;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that override a config's {@code sampler} block. */
final class SamplerFlags {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Makes the run repeatable (default: drawn, and recorded).")
  private @Nullable Long seed;

  @Option(names = "--chains", paramLabel = "N", description = "Chains (default: 4).")
  private @Nullable Integer chains;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads, which change no result (default: every processor).")
  private @Nullable Integer threads;

  @Option(
      names = "--sampler",
      paramLabel = "NAME",
      description =
          "auto (default), guided, nuts or metropolis. auto takes guided where that suits the model, else nuts.")
  private @Nullable Algorithm sampler;

  @Option(
      names = "--metric",
      paramLabel = "FORM",
      description =
          "The scaling that warm-up learns: auto (default), diagonal, low_rank, dense or sparse.")
  private @Nullable MetricForm metric;

  @Option(
      names = "--start",
      paramLabel = "mode|prior",
      description =
          "Start from the Laplace fit (default), or from the priors in the plain coordinates.")
  private @Nullable Start start;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Iterations a chain that tune the sampler.")
  private @Nullable Integer warmup;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Draws kept a chain (default: sample until converged).")
  private @Nullable Integer draws;

  @Option(names = "--thin", paramLabel = "N", description = "Keep one iteration in N.")
  private @Nullable Integer thin;

  @Option(
      names = "--min-ess",
      paramLabel = "N",
      description = "The effective sample size to reach (default: 1000).")
  private @Nullable Integer minEss;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Where a chain that has not converged stops.")
  private @Nullable Long maxIterations;

  @Option(names = "--quiet", description = "Show no progress.")
  private @Nullable Boolean quiet;

  @Option(names = "--no-report", description = "Write no HTML report.")
  private @Nullable Boolean noReport;

  SamplerBlock block() {
    try {
      return new SamplerBlock(
          sampler,
          metric,
          start,
          seed,
          chains,
          threads,
          warmup,
          draws,
          thin,
          minEss,
          maxIterations,
          quiet,
          noReport);
    } catch (InputException e) {
      throw new InputException("--" + e.key().orElseThrow().replace('_', '-') + ": " + e.problem());
    }
  }
}
