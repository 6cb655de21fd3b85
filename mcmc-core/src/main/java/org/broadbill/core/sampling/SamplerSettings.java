package org.broadbill.core.sampling;

import org.jspecify.annotations.Nullable;

/**
 * How to sample. Start from {@link #withSeed}; a null leaves the choice to the sampler.
 *
 * @param stream which of the seed's independent families of random streams to use
 * @param warmup iterations of each chain that tune the sampler and are thrown away
 * @param draws draws to keep from each chain; if null, sampling goes on until the stopping rule
 *     holds
 * @param thin iterations for each kept draw
 * @param minEss the effective sample size aimed at, which sets how many draws are worth keeping
 * @param maxIterations where each chain gives up on the stopping rule
 */
public record SamplerSettings(
    Algorithm algorithm,
    MetricForm metric,
    Start start,
    long seed,
    int stream,
    int chains,
    int threads,
    @Nullable Integer warmup,
    @Nullable Integer draws,
    @Nullable Integer thin,
    int minEss,
    @Nullable Long maxIterations) {

  /** The samplers. */
  public enum Algorithm {
    NUTS,
    METROPOLIS,
    /**
     * Guided adaptive Metropolis, for a chain of single states. It gives way to NUTS if it fails.
     */
    GUIDED,
    /** The guided sampler where it applies and is efficient, else NUTS. */
    AUTO
  }

  /** The scalings that warm-up can learn. */
  public enum MetricForm {
    /** Dense up to a few hundred dimensions, then low-rank. */
    AUTO,
    DIAGONAL,
    LOW_RANK,
    DENSE,
    /** The precision of the Laplace fit, on the latent values as they were declared. */
    SPARSE
  }

  /** Where chains start. */
  public enum Start {
    /**
     * About the best mode, for NUTS in coordinates that standardise the latent values; from the
     * priors if no mode is found.
     */
    MODE,
    PRIOR
  }

  public SamplerSettings {
    if (chains < 1
        || threads < 1
        || minEss < 1
        || stream < 0
        || (warmup != null && warmup < 0)
        || (draws != null && draws < 1)
        || (thin != null && thin < 1)
        || (maxIterations != null && maxIterations < 1)) {
      throw new IllegalArgumentException("a sampler setting is below its least value");
    }
  }

  /**
   * Four chains of the sampler that suits, on every processor, to an effective sample size of
   * 1,000.
   */
  public static SamplerSettings withSeed(long seed) {
    return new SamplerSettings(
        Algorithm.AUTO,
        MetricForm.AUTO,
        Start.MODE,
        seed,
        0,
        4,
        Runtime.getRuntime().availableProcessors(),
        null,
        null,
        null,
        1000,
        null);
  }

  /** With another sampler. */
  public SamplerSettings algorithm(Algorithm value) {
    return new SamplerSettings(
        value,
        metric,
        start,
        seed,
        stream,
        chains,
        threads,
        warmup,
        draws,
        thin,
        minEss,
        maxIterations);
  }

  /** With another metric. */
  public SamplerSettings metric(MetricForm value) {
    return new SamplerSettings(
        algorithm,
        value,
        start,
        seed,
        stream,
        chains,
        threads,
        warmup,
        draws,
        thin,
        minEss,
        maxIterations);
  }

  /** With another way to start. */
  public SamplerSettings start(Start value) {
    return new SamplerSettings(
        algorithm,
        metric,
        value,
        seed,
        stream,
        chains,
        threads,
        warmup,
        draws,
        thin,
        minEss,
        maxIterations);
  }

  /** With another family of the seed's random streams. */
  public SamplerSettings stream(int value) {
    return new SamplerSettings(
        algorithm,
        metric,
        start,
        seed,
        value,
        chains,
        threads,
        warmup,
        draws,
        thin,
        minEss,
        maxIterations);
  }

  /** With another number of threads, which changes no result. */
  public SamplerSettings threads(int value) {
    return new SamplerSettings(
        algorithm,
        metric,
        start,
        seed,
        stream,
        chains,
        value,
        warmup,
        draws,
        thin,
        minEss,
        maxIterations);
  }

  /** Exactly so many draws from each chain, one in every {@code spacing} iterations. */
  public SamplerSettings keeping(int count, int spacing) {
    return new SamplerSettings(
        algorithm,
        metric,
        start,
        seed,
        stream,
        chains,
        threads,
        warmup,
        count,
        spacing,
        minEss,
        maxIterations);
  }
}
