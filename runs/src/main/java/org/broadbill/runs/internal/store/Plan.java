package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.InputFiles;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.workflow.Shard;
import org.jspecify.annotations.Nullable;

/**
 * What a command that samples set out to do. It lies beside the checkpoints, and a resumed run is
 * held to it.
 *
 * @param flags the sampling flags that were given
 * @param choices the command's own flags, by name
 * @param seed for a config that names none
 * @param inputs the checksum of each file, by the name that the config gives it
 */
public record Plan(
    String version,
    String command,
    SamplerBlock flags,
    Map<String, String> choices,
    long seed,
    JsonNode config,
    Map<String, String> inputs) {
  /** What may grow once a run has finished. */
  private static final List<String> LENGTHS = List.of("draws", "min_ess", "max_iterations");

  public static Plan of(
      String command,
      SamplerBlock flags,
      Map<String, String> choices,
      long seed,
      JsonNode config,
      InputFiles files) {
    Map<String, String> inputs = new LinkedHashMap<>();
    files.all().forEach(file -> inputs.put(file.name, RunFolder.checksum(file.bytes)));
    return new Plan(
        RunRecord.programVersion(), command, flags, new TreeMap<>(choices), seed, config, inputs);
  }

  /** For a command that fits a config to its own data. */
  public static Plan of(
      String command, SamplerBlock flags, Map<String, String> choices, Config config) {
    return of(
        command,
        flags,
        choices,
        config.first().sampler().seed(),
        config.resolved(),
        config.files());
  }

  /** That of the unfinished run in a folder, or else of its finished one. */
  public static Optional<Plan> in(Path target) {
    return read(target.resolve(StagingFolder.NAME).resolve("new")).or(() -> read(target));
  }

  static Path file(Path run) {
    return run.resolve(CheckpointFiles.FOLDER).resolve("plan.json");
  }

  static Optional<Plan> read(Path run) {
    return at(file(run));
  }

  public static Optional<Plan> at(Path file) {
    try {
      return Files.exists(file) ? Optional.of(Json.read(file, Plan.class)) : Optional.empty();
    } catch (IOException e) {
      throw new InputException(
          file + " is damaged, so the run cannot be continued. Start it again with --force.");
    }
  }

  /** With one more choice, or without it. */
  public Plan with(String choice, @Nullable String value) {
    Map<String, String> changed = new TreeMap<>(choices);
    changed.compute(choice, (key, old) -> value);
    return new Plan(version, command, flags, changed, seed, config, inputs);
  }

  /** Empty for a whole run. */
  public Optional<Shard> shard() {
    return Optional.ofNullable(choices.get(Shard.FLAG)).map(Shard::parse);
  }

  /** That of the run which this is a share of. */
  Plan whole() {
    return with(Shard.FLAG, null);
  }

  /**
   * Refuses to continue an earlier run that differs in more than its length, if that may differ.
   * Saved chains lie in the coordinates and the density of the version that ran them.
   */
  void requireSameAs(Plan earlier, Path target, boolean mayGrow) {
    if (!version.equals(earlier.version)) {
      throw new InputException(
          "The run in %s is from Broadbill %s, whose chains Broadbill %s cannot carry on. Continue it with that version, or start again with --force or another --out."
              .formatted(target, earlier.version, version));
    }
    difference(earlier, mayGrow)
        .ifPresent(
            change -> {
              throw new InputException(
                  "The run in "
                      + target
                      + " cannot be continued: "
                      + change
                      + ". Undo that, or start again with --force or another --out.");
            });
    JsonNode draws = config.at("/sampler/draws");
    JsonNode before = earlier.config.at("/sampler/draws");
    if (draws.isNumber() && draws.asInt() < before.asInt(Integer.MAX_VALUE)) {
      throw new InputException(
          "The run in "
              + target
              + (before.isNumber()
                  ? " already has " + before + " draws a chain. Ask for more."
                  : " was sampled to an effective sample size. Raise --min-ess to extend it."));
    }
  }

  /** The first thing that has changed since an earlier plan, as a clause. */
  public Optional<String> difference(Plan earlier, boolean mayGrow) {
    return Stream.of(
            changed("the version of Broadbill", earlier.version, version),
            changed("the command", earlier.command, command),
            Stream.concat(choices.keySet().stream(), earlier.choices.keySet().stream())
                .flatMap(flag -> changed(flag, earlier.choices.get(flag), choices.get(flag))),
            inputs.keySet().stream()
                .filter(
                    name ->
                        earlier.inputs.containsKey(name)
                            && !Objects.equals(inputs.get(name), earlier.inputs.get(name)))
                .map(name -> name + " has changed"),
            changes("", earlier.settled(mayGrow), settled(mayGrow)),
            changed("the order of the grid's axes", earlier.keysOf("grid"), keysOf("grid")),
            changed("the order of the scenarios", earlier.keysOf("scenarios"), keysOf("scenarios")))
        .flatMap(found -> found)
        .findFirst();
  }

  private JsonNode settled(boolean mayGrow) {
    ObjectNode copy = config.deepCopy();
    copy.withObjectProperty("sampler")
        .<ObjectNode>without("threads")
        .remove(mayGrow ? LENGTHS : List.of());
    return copy;
  }

  private List<String> keysOf(String block) {
    return config.path(block).propertyStream().map(Map.Entry::getKey).toList();
  }

  private static Stream<String> changes(String key, JsonNode before, JsonNode now) {
    if (!before.isObject() || !now.isObject()) {
      return changed(
          key,
          before.isMissingNode() ? null : before.toString(),
          now.isMissingNode() ? null : now.toString());
    }
    return Stream.concat(before.propertyStream(), now.propertyStream())
        .map(Map.Entry::getKey)
        .flatMap(
            name ->
                changes(
                    key.isEmpty() ? name : key + "." + name, before.path(name), now.path(name)));
  }

  private static Stream<String> changed(
      String what, @Nullable Object before, @Nullable Object now) {
    return Objects.equals(before, now)
        ? Stream.empty()
        : Stream.of(
            what
                + " was "
                + requireNonNullElse(before, "not set")
                + " and is now "
                + requireNonNullElse(now, "not set"));
  }
}
