package org.broadbill.runs.internal.folder;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.broadbill.core.model.Optimum;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}. What a command has no use for is null, and left out.
 *
 * @param config the config with every default filled in; for a grid, all that its cells share
 * @param weights how a grid's cells were weighed
 * @param probabilities the posterior probability of each of the model's statements
 * @param findings how far the data settle the results
 * @param files what the run wrote beside this record
 */
public record RunRecord(
    int format,
    String version,
    String command,
    @Nullable JsonNode config,
    @Nullable Long seed,
    List<Input> inputs,
    Times times,
    @Nullable Sampler sampler,
    @JsonUnwrapped @Nullable Search search,
    @Nullable String weights,
    @Nullable Map<String, Double> probabilities,
    @Nullable List<String> findings,
    @Nullable List<SeriesTest> runsTests,
    @Nullable List<ModeRecord> modes,
    List<String> warnings,
    @Nullable Boolean converged,
    List<String> files) {

  /**
   * A folder has the lowest format that can hold it, so that earlier versions open all they can.
   */
  static final int FORMAT = 1;

  static final int FORMAT_WITH_POOL = 2;

  public static final String FILE = "run.json";

  /** A table as the config names it, and its copy in the run folder. */
  public record Input(String path, String sha256, String copy) {}

  public record Times(String started, String finished, double seconds, double cpuSeconds) {
    public static Times since(Instant start) {
      Instant now = Instant.now();
      double cpu =
          ProcessHandle.current()
              .info()
              .totalCpuDuration()
              .map(time -> time.toMillis() / 1e3)
              .orElse(Double.NaN);
      return new Times(
          start.toString(), now.toString(), Duration.between(start, now).toMillis() / 1e3, cpu);
    }
  }

  /**
   * Totals over all chains and cells.
   *
   * @param method how a grid's cells were sampled
   * @param iterations after warm-up
   * @param tuning how a single fit's chains ran; a grid has one for each cell in its cells folder
   */
  public record Sampler(
      String kernels,
      @Nullable String method,
      long iterations,
      long divergent,
      long cutShort,
      long gradients,
      Sample.@Nullable Statistics tuning) {}

  /** What {@code optimize} found. Its keys stand at the top level. */
  public record Search(
      double objective, double maxGradient, int starts, List<Optimum.Local> optima) {}

  /** The runs test of one series' residuals. It has no p or verdict unless they have both signs. */
  public record SeriesTest(
      String series, int values, int runs, @Nullable Double p, @Nullable Boolean passed) {}

  /**
   * One mode of the posterior.
   *
   * @param share of the posterior, as estimated without the chains
   * @param draws the fraction of them that lie in it; null where nothing was sampled
   */
  public record ModeRecord(
      double objective, double share, @Nullable Double draws, Map<String, Double> headlines) {}

  /** What {@code cells/N.json} holds of one cell of a grid. */
  public record CellRecord(
      int cell,
      Map<String, JsonNode> axes,
      JsonNode config,
      Sample.Statistics sampler,
      Verdict verdict,
      @Nullable List<ModeRecord> modes,
      boolean converged,
      List<String> warnings) {}

  /** The record of a command that ends now. */
  public static RunRecord of(String command, Instant start) {
    return new RunRecord(
        FORMAT,
        programVersion(),
        command,
        null,
        null,
        List.of(),
        Times.since(start),
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        List.of(),
        null,
        List.of());
  }

  public RunRecord withConfig(@Nullable JsonNode used, @Nullable Long usedSeed, List<Input> read) {
    return new RunRecord(
        format,
        version,
        command,
        used,
        usedSeed,
        read,
        times,
        sampler,
        search,
        weights,
        probabilities,
        findings,
        runsTests,
        modes,
        warnings,
        converged,
        files);
  }

  public RunRecord withResults(
      @Nullable Sampler totals,
      @Nullable String weighting,
      @Nullable Map<String, Double> chances,
      @Nullable List<String> found) {
    return new RunRecord(
        format, version, command, config, seed, inputs, times, totals, search, weighting, chances,
        found, runsTests, modes, warnings, converged, files);
  }

  public RunRecord withRunsTests(List<SeriesTest> tests) {
    return new RunRecord(
        format,
        version,
        command,
        config,
        seed,
        inputs,
        times,
        sampler,
        search,
        weights,
        probabilities,
        findings,
        tests.isEmpty() ? null : tests,
        modes,
        warnings,
        converged,
        files);
  }

  public RunRecord withModes(List<ModeRecord> found) {
    return new RunRecord(
        format,
        version,
        command,
        config,
        seed,
        inputs,
        times,
        sampler,
        search,
        weights,
        probabilities,
        findings,
        runsTests,
        found.isEmpty() ? null : found,
        warnings,
        converged,
        files);
  }

  public RunRecord withSearch(Search found) {
    return new RunRecord(
        format,
        version,
        command,
        config,
        seed,
        inputs,
        times,
        sampler,
        found,
        weights,
        probabilities,
        findings,
        runsTests,
        modes,
        warnings,
        converged,
        files);
  }

  public RunRecord withVerdict(List<String> given, @Nullable Boolean passed) {
    return new RunRecord(
        format,
        version,
        command,
        config,
        seed,
        inputs,
        times,
        sampler,
        search,
        weights,
        probabilities,
        findings,
        runsTests,
        modes,
        given,
        passed,
        files);
  }

  RunRecord withFiles(List<String> written) {
    return new RunRecord(
        written.contains(StoredPool.FILE) ? FORMAT_WITH_POOL : format,
        version,
        command,
        config,
        seed,
        inputs,
        times,
        sampler,
        search,
        weights,
        probabilities,
        findings,
        runsTests,
        modes,
        warnings,
        converged,
        written);
  }

  public static String programVersion() {
    return requireNonNullElse(
        RunRecord.class.getPackage().getImplementationVersion(), "development");
  }
}
