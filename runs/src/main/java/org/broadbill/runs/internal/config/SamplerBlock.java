package org.broadbill.runs.internal.config;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Objects;
import org.broadbill.core.InputException;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.SamplerSettings.Algorithm;
import org.broadbill.core.sampling.SamplerSettings.MetricForm;
import org.broadbill.core.sampling.SamplerSettings.Start;
import org.jspecify.annotations.Nullable;

/** The config's {@code sampler} block, or the flags that override it. Null is "not given". */
public record SamplerBlock(
    @Nullable Algorithm sampler,
    @Nullable MetricForm metric,
    @Nullable Start start,
    @Nullable Long seed,
    @Nullable Integer chains,
    @Nullable Integer threads,
    @Nullable Integer warmup,
    @Nullable Integer draws,
    @Nullable Integer thin,
    @JsonProperty("min_ess") @Nullable Integer minEss,
    @JsonProperty("max_iterations") @Nullable Long maxIterations,
    @Nullable Boolean quiet,
    @JsonProperty("no_report") @Nullable Boolean noReport) {

  public static final SamplerBlock NONE = ofSeed(null);

  public SamplerBlock {
    check("chains", chains, 1, 1000);
    check("threads", threads, 1, 4096);
    check("warmup", warmup, 0, 100_000_000);
    check("draws", draws, 1, 10_000_000);
    check("thin", thin, 1, 1_000_000);
    check("min_ess", minEss, 1, 10_000_000);
    check("max_iterations", maxIterations, 1, 1_000_000_000_000L);
    if (draws != null && maxIterations != null) {
      throw InputException.atKey(
          "max_iterations",
          "it has no effect once the number of draws is given. Remove one of the two.");
    }
  }

  /** The flags of a command that takes only a seed. */
  public static SamplerBlock ofSeed(@Nullable Long seed) {
    return new SamplerBlock(
        null, null, null, seed, null, null, null, null, null, null, null, null, null);
  }

  /** These flags, with those of an earlier run where these are silent. */
  public SamplerBlock over(SamplerBlock earlier) {
    boolean openEnded = minEss != null || maxIterations != null;
    boolean again = Objects.equals(minEss, earlier.minEss) && maxIterations == null;
    return new SamplerBlock(
        or(sampler, earlier.sampler),
        or(metric, earlier.metric),
        or(start, earlier.start),
        or(seed, earlier.seed),
        or(chains, earlier.chains),
        threads,
        or(warmup, earlier.warmup),
        openEnded && !again ? draws : or(draws, earlier.draws),
        or(thin, earlier.thin),
        or(minEss, earlier.minEss),
        draws != null ? maxIterations : or(maxIterations, earlier.maxIterations),
        quiet,
        or(noReport, earlier.noReport));
  }

  private static <T> @Nullable T or(@Nullable T given, @Nullable T otherwise) {
    return given != null ? given : otherwise;
  }

  /** The block that gives exactly these settings. */
  static SamplerBlock of(SamplerSettings used) {
    return new SamplerBlock(
        used.algorithm(),
        used.metric(),
        used.start(),
        used.seed(),
        used.chains(),
        used.threads(),
        used.warmup(),
        used.draws(),
        used.thin(),
        used.minEss(),
        used.maxIterations(),
        null,
        null);
  }

  /** The settings, with defaults for what is not given. */
  SamplerSettings settings(long defaultSeed) {

    if (sampler == Algorithm.METROPOLIS
        && (start == Start.MODE || metric == MetricForm.LOW_RANK || metric == MetricForm.SPARSE)) {
      throw InputException.atKey(
          "sampler",
          "Metropolis starts from the priors, with a diagonal or dense metric. Remove the start or metric setting, or use NUTS.");
    }
    if (sampler == Algorithm.GUIDED
        && (start == Start.PRIOR || (metric != null && metric != MetricForm.AUTO))) {
      throw InputException.atKey(
          "sampler",
          "the guided sampler starts from the modes, and has no metric. Remove the start or metric setting, or use NUTS.");
    }
    if (metric == MetricForm.SPARSE && start == Start.PRIOR) {
      throw InputException.atKey(
          "sampler.metric",
          "the sparse metric comes from the mode. Remove start: prior, or choose another metric.");
    }
    SamplerSettings usual = SamplerSettings.withSeed(requireNonNullElse(seed, defaultSeed));
    return new SamplerSettings(
        requireNonNullElse(sampler, usual.algorithm()),
        requireNonNullElse(metric, usual.metric()),
        requireNonNullElse(start, sampler == Algorithm.METROPOLIS ? Start.PRIOR : usual.start()),
        usual.seed(),
        0,
        requireNonNullElse(chains, usual.chains()),
        requireNonNullElse(threads, usual.threads()),
        warmup,
        draws,
        thin,
        requireNonNullElse(minEss, usual.minEss()),
        maxIterations);
  }

  private static void check(String key, @Nullable Number value, long least, long most) {
    if (value != null && (value.longValue() < least || value.longValue() > most)) {
      throw InputException.atKey(
          key, "it is " + value + ". Give a whole number from " + least + " to " + most + ".");
    }
  }
}
