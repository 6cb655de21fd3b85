package org.broadbill.runs;

import java.util.LinkedHashMap;
import java.util.Map;
import org.broadbill.core.sampling.SamplerSettings;

/** The keys of a config's {@code sampler} block. It is immutable: each setting gives a new one. */
public final class SamplerOptions {
  private final Map<String, Object> given;

  /** With nothing set. */
  public SamplerOptions() {
    this(Map.of());
  }

  private SamplerOptions(Map<String, Object> given) {
    this.given = given;
  }

  /** Makes the run repeatable. By default one is drawn. */
  public SamplerOptions seed(long value) {
    return with("seed", value);
  }

  /** The number of chains: 4 by default. */
  public SamplerOptions chains(int value) {
    return with("chains", value);
  }

  /** Threads change no result. By default every processor has one. */
  public SamplerOptions threads(int value) {
    return with("threads", value);
  }

  /** The sampler: by default the guided one where that suits the model, else NUTS. */
  public SamplerOptions algorithm(SamplerSettings.Algorithm value) {
    return with("sampler", value);
  }

  /** The scaling that warm-up learns. */
  public SamplerOptions metric(SamplerSettings.MetricForm value) {
    return with("metric", value);
  }

  /** Where chains start: about the mode by default. */
  public SamplerOptions start(SamplerSettings.Start value) {
    return with("start", value);
  }

  /** Iterations a chain that tune the sampler. */
  public SamplerOptions warmup(int value) {
    return with("warmup", value);
  }

  /** Draws kept a chain. By default sampling goes on until it has converged. */
  public SamplerOptions draws(int value) {
    return with("draws", value);
  }

  /** Keeps one iteration in so many. */
  public SamplerOptions thin(int value) {
    return with("thin", value);
  }

  /** The effective sample size to reach: 1,000 by default. */
  public SamplerOptions minEss(int value) {
    return with("min_ess", value);
  }

  /** Where a chain that has not converged stops. */
  public SamplerOptions maxIterations(long value) {
    return with("max_iterations", value);
  }

  Map<String, Object> given() {
    return given;
  }

  private SamplerOptions with(String key, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(given);
    changed.put(key, value);
    return new SamplerOptions(changed);
  }
}
