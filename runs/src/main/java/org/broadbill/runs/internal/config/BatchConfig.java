package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.broadbill.core.InputException;
import org.broadbill.core.sampling.SamplerSettings;
import org.jspecify.annotations.Nullable;

/**
 * A config whose scenarios are each fitted for themselves. Every table is read once, at the start.
 * A scenario's model is declared only when it is wanted, and a mistake in it concerns no other.
 */
public final class BatchConfig {
  private final ConfigReader reader;
  private final List<BatchMember> members;
  private final SamplerBlock sampler;

  /** Gives each member's settings, or throws its mistake. */
  private final List<Supplier<TypedSettings<?>>> settings;

  BatchConfig(ConfigReader reader) {
    this.reader = reader;
    members = reader.grid.scenarios().isEmpty() ? List.of() : membersOf(reader.grid);
    sampler =
        members.isEmpty()
            ? SamplerBlock.NONE
            : reader.located(Grid.Point.NONE, () -> reader.sampler(reader.file.tree()));
    settings = members.stream().map(this::bind).toList();
  }

  /** With the seed to use if neither the file nor the flags name one; null has one drawn. */
  public static BatchConfig read(Path path, SamplerBlock flags, @Nullable Long seed) {
    return new BatchConfig(ConfigReader.of(path, flags, seed));
  }

  /** The batch of a config that a share recorded, with the place of each table that it names. */
  public static BatchConfig of(
      String source, JsonNode tree, Function<String, Path> tables, SamplerBlock flags) {
    return new BatchConfig(ConfigReader.of(source, tree, tables, flags));
  }

  /** What messages call the config. */
  public String source() {
    return reader.file.source();
  }

  /** Empty if the config has no scenarios. */
  public List<BatchMember> members() {
    return members;
  }

  /** Those of the batch as a whole, which a scenario may change for itself. */
  public SamplerSettings sampler() {
    return reader.located(Grid.Point.NONE, () -> sampler.settings(reader.defaultSeed));
  }

  public boolean quiet() {
    return Boolean.TRUE.equals(sampler.quiet());
  }

  public boolean report() {
    return !Boolean.TRUE.equals(sampler.noReport());
  }

  /** Its keys as the file gave them, with the tables of all its scenarios. */
  public ConfigSource given() {
    return new ConfigSource(reader.file.tree(), reader.files);
  }

  /** The same keys with every setting of the sampler filled in. */
  public ObjectNode withSampler() {
    return reader.withSampler(sampler());
  }

  /**
   * The config that {@code fit} would read if a member's changes were written into it, with only
   * the tables that it uses.
   */
  public Config config(BatchMember member, int threads) {
    TypedSettings<?> typed = settings.get(member.number() - 1).get().withThreads(threads);
    Cell cell =
        reader.located(member.point(), () -> typed.setUp(1, Grid.Point.NONE, reader.binder::tree));
    return new Config(
        source(),
        Grid.NONE,
        List.of(cell),
        cell.config(),
        reader.files.namedIn(cell.config()),
        reader);
  }

  /** Refuses a scenario that has a seed of its own, for this reason. */
  public void requireOneSeed(String reason) {
    String path = "sampler.seed";
    for (Scenario scenario : reader.grid.scenarios()) {
      if (scenario.changes().containsKey(path)) {
        throw scenario.error(path, reason);
      }
    }
  }

  /** The same config with its scenarios as cells, all of which must be sound. */
  public Config whole() {
    return Config.of(reader, number -> MissingNode.getInstance());
  }

  private Supplier<TypedSettings<?>> bind(BatchMember member) {
    try {
      TypedSettings<?> typed = reader.located(member.point(), () -> reader.bind(member.point()));
      return () -> typed;
    } catch (InputException mistake) {
      return () -> {
        throw mistake;
      };
    }
  }

  private static List<BatchMember> membersOf(Grid grid) {
    Map<String, BatchMember> byFolder = new LinkedHashMap<>();
    for (Grid.Point point : grid.points()) {
      BatchMember member = BatchMember.of(byFolder.size() + 1, point, grid);
      BatchMember twin = byFolder.put(member.folder().toLowerCase(Locale.ROOT), member);
      if (twin != null) {
        throw new InputException(
            "%s: '%s' and '%s' would share the folder runs/%s. Give them names that differ in their first letters or digits."
                .formatted(member.scenario().place(), twin.name(), member.name(), member.folder()));
      }
    }
    return List.copyOf(byFolder.values());
  }
}
