package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}, in which the keys of all its parts stand side by side.
 *
 * @param files what the run wrote beside this record
 */
public record RunRecord(
    @JsonUnwrapped Origin origin,
    @JsonUnwrapped Inputs inputs,
    Times times,
    @JsonUnwrapped Results results,
    @JsonUnwrapped Conclusion conclusion,
    List<String> files) {
  public static final String FILE = "run.json";

  /**
   * A folder has the lowest format that can hold it, so that earlier versions open all they can.
   */
  static final int FORMAT = 1;

  static final int FORMAT_WITH_POOL = 2;

  /** Which command of which version wrote the folder. */
  public record Origin(int format, String version, String command) {
    public Origin {
      requireNonNull(version);
      requireNonNull(command);
    }
  }

  /**
   * What the run was made from.
   *
   * @param config with every default filled in; for a grid, all that its cells share
   * @param seed null where nothing was drawn at random
   */
  public record Inputs(
      @Nullable JsonNode config, @Nullable Long seed, @JsonProperty("inputs") List<Input> tables) {
    /** For a command that works on other runs or on draws. */
    static final Inputs NONE = of(List.of());

    public Inputs {
      tables = List.copyOf(tables);
    }

    static Inputs of(List<Input> tables) {
      return new Inputs(null, null, tables);
    }

    /** The name of the config's model, if it has one. */
    public Optional<String> model() {
      return Optional.ofNullable(config).map(keys -> keys.path("model").textValue());
    }
  }

  /** A table as the config names it, and its copy in the run folder. */
  public record Input(String path, String sha256, String copy) {
    public Input {
      requireNonNull(path);
      requireNonNull(copy);
    }
  }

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
   * Whether the results can be used.
   *
   * @param converged null where there was nothing to judge
   */
  public record Conclusion(List<String> warnings, @Nullable Boolean converged) {
    public Conclusion {
      warnings = List.copyOf(warnings);
    }

    static Conclusion unjudged(List<String> warnings) {
      return new Conclusion(warnings, null);
    }

    public boolean failed() {
      return Boolean.FALSE.equals(converged);
    }
  }

  /** The keys that tell a run's record of any format from another program's file of that name. */
  record Manifest(
      @Nullable Integer format,
      @Nullable String command,
      @Nullable Times times,
      @Nullable List<String> files) {
    boolean isOfRun() {
      return format != null && command != null && times != null;
    }
  }

  static RunRecord read(Path file) throws IOException {
    JsonNode keys = Json.read(file);
    Manifest manifest = Json.as(keys, Manifest.class);
    Integer format = manifest.format;
    if (format == null || format < FORMAT || format > FORMAT_WITH_POOL) {
      throw new InputException(
          "%s has format %s, and this version reads formats up to %s. Use the version of Broadbill that wrote it, or a later one."
              .formatted(file, requireNonNullElse(format, "none"), FORMAT_WITH_POOL));
    }
    if (manifest.times == null) {
      throw new IOException(file + " has no times");
    }
    return new RunRecord(
        Json.as(keys, Origin.class),
        Json.as(keys, Inputs.class),
        manifest.times,
        Json.as(keys, Results.kindWith(keys::has)),
        Json.as(keys, Conclusion.class),
        requireNonNullElse(manifest.files, List.of()));
  }

  /** What a fit, a grid or a comparison found. */
  public Optional<Results.Posterior> posterior() {
    return results instanceof Results.Posterior posterior
        ? Optional.of(posterior)
        : Optional.empty();
  }

  /** Of the model's statements; empty unless something was sampled. */
  public Map<String, Double> probabilities() {
    return posterior().map(Results.Posterior::probabilities).orElse(Map.of());
  }

  public static String programVersion() {
    return requireNonNullElse(
        RunRecord.class.getPackage().getImplementationVersion(), "development");
  }
}
