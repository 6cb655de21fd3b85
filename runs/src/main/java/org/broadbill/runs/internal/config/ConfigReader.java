package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.sampling.SamplerSettings;
import org.jspecify.annotations.Nullable;

/** Binds a config file, a grid point at a time, and puts the file and line on each mistake. */
final class ConfigReader {
  static final String MODEL = "model";
  private static final String PRIORS = "priors";
  static final String SAMPLER = "sampler";
  static final String TITLE = "title";
  private static final List<String> MODEL_KEYS = List.of("data", PRIORS, "options");
  private static final List<String> KEYS =
      List.of(
          MODEL,
          "data",
          PRIORS,
          "options",
          SAMPLER,
          TITLE,
          Grid.KEY,
          Grid.WEIGHTS_KEY,
          Scenario.KEY);

  /** The keys that make several configs of one. */
  static final List<String> VARYING = KEYS.subList(KEYS.indexOf(Grid.KEY), KEYS.size());

  final ConfigFile file;
  final InputFiles files;
  final Binder binder;
  final Grid grid;
  private final ObjectNode overrides;

  /** One instance for all cells, so that a family can remember work that they share. */
  private final Map<String, ModelFamily<?>> families = new HashMap<>();

  final long defaultSeed;

  ConfigReader(ConfigFile file, InputFiles files, SamplerBlock flags, @Nullable Long seed) {
    // Small enough for R's set.seed and for any JSON reader.
    defaultSeed = seed != null ? seed : ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
    this.file = file;
    this.files = files;
    binder = new Binder(files);
    overrides = binder.tree(flags);
    try {
      requireKnownKeys(file.tree(), KEYS);
      if (file.tree().path(TITLE).isContainerNode()) {
        throw InputException.atKey(
            TITLE, "give one line of text, in quotes if it holds a colon or brackets.");
      }
      grid =
          Grid.of(
              file.tree().path(Grid.KEY),
              file.tree().path(Grid.WEIGHTS_KEY),
              ScenarioReader.read(file, binder));
      requireNoFlagOnAxis(grid, overrides);
    } catch (InputException e) {
      throw e.key().map(key -> file.error(key, e.problem())).orElse(e);
    }
  }

  static ConfigReader of(Path path, SamplerBlock flags, @Nullable Long seed) {
    return new ConfigReader(
        ConfigFile.read(path), new InputFiles(path::resolveSibling), flags, seed);
  }

  /** For a config that a run recorded. */
  static ConfigReader of(
      String source, JsonNode tree, Function<String, Path> tables, SamplerBlock flags) {
    if (!(tree instanceof ObjectNode keys)) {
      throw new InputException(
          source + " holds no config. Name the --out folder of a fit or a grid.");
    }
    return new ConfigReader(
        new ConfigFile(source, keys, Map.of()), new InputFiles(tables), flags, null);
  }

  TypedSettings<?> bind(Grid.Point point) {
    return bind(keysOf(point));
  }

  ObjectNode keysOf(Grid.Point point) {
    return point.applyTo(file.tree().deepCopy().without(VARYING));
  }

  /** Takes the keys of one cell, and changes them. */
  TypedSettings<?> bind(ObjectNode tree) {
    requireKnownKeys(tree, KEYS.subList(0, KEYS.indexOf(Grid.KEY)));
    if (tree.path(MODEL).isContainerNode()) {
      throw InputException.atKey(
          MODEL,
          tree.get(MODEL)
              + " does not fit here. Give one name, without brackets (in R's jsonlite, write with auto_unbox = TRUE).");
    }
    ModelFamily<?> family = families.computeIfAbsent(tree.path(MODEL).asText(""), Families::named);
    requireNoBlankPriors(tree.path(PRIORS));
    SamplerBlock sampler = sampler(tree);
    return bind(family, tree.retain(MODEL_KEYS), sampler);
  }

  /** The sampler block of these keys, under the flags. */
  SamplerBlock sampler(ObjectNode tree) {
    ObjectNode given =
        binder.tree(
            tree.hasNonNull(SAMPLER)
                ? binder.bind(tree.get(SAMPLER), SamplerBlock.class, SAMPLER)
                : SamplerBlock.NONE);
    return binder.bind(given.setAll(overrides), SamplerBlock.class, SAMPLER);
  }

  /** The keys as the file gave them, with every setting of the sampler filled in. */
  ObjectNode withSampler(SamplerSettings used) {
    return file.tree().deepCopy().set(SAMPLER, binder.tree(SamplerBlock.of(used)));
  }

  InputException unwantedScenarios() {
    return file.error(
        Scenario.KEY,
        "this command takes one model. Use 'broadbill batch' to fit each scenario or 'broadbill grid' to average them, or remove this key.");
  }

  <T> T located(Grid.Point point, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw locate(e, point);
    }
  }

  private <S extends Record> TypedSettings<S> bind(
      ModelFamily<S> family, JsonNode tree, SamplerBlock block) {
    return new TypedSettings<>(
        family,
        binder.bind(tree, family.settingsType(), ""),
        block.settings(defaultSeed),
        Boolean.TRUE.equals(block.quiet()),
        !Boolean.TRUE.equals(block.noReport()));
  }

  private static void requireKnownKeys(ObjectNode tree, List<String> known) {
    for (Map.Entry<String, JsonNode> entry : tree.properties()) {
      if (!known.contains(entry.getKey())) {
        throw InputException.atKey(
            entry.getKey(), "there is no such key. " + Wording.suggest(entry.getKey(), known));
      }
    }
  }

  /** A blank is more often a slip of indentation than a wish for the default. */
  private static void requireNoBlankPriors(JsonNode priors) {
    for (Map.Entry<String, JsonNode> prior : priors.properties()) {
      if (prior.getValue().isNull()) {
        throw InputException.atKey(
            Binder.join(PRIORS, prior.getKey()),
            "it has no value. Give the prior beside it or indented below it, or remove the key to take the default.");
      }
    }
  }

  private static void requireNoFlagOnAxis(Grid grid, ObjectNode overrides) {
    for (Map.Entry<String, JsonNode> flag : overrides.properties()) {
      String path = Binder.join(SAMPLER, flag.getKey());
      String name = "--" + flag.getKey().replace('_', '-');
      for (Scenario scenario : grid.scenarios()) {
        if (scenario.changes().containsKey(path)) {
          throw scenario.error(path, name + " would undo it. Remove the flag or this change.");
        }
      }
      if (grid.axes().stream().anyMatch(axis -> axis.path().equals(path))) {
        throw InputException.atKey(
            Binder.join(Grid.KEY, path),
            name + " would give every cell the same value. Remove the flag or this axis.");
      }
    }
  }

  /** Points at the line where an axis or a scenario set the value at fault. */
  InputException locate(InputException mistake, Grid.Point point) {
    if (mistake.key().isEmpty()) {
      return mistake;
    }
    String key = mistake.key().get();
    for (String path : point.values().keySet()) {
      if (overlap(key, path)) {
        return new InputException(
            file.place(Grid.KEY + "." + path)
                + ", in the cell with "
                + point.describe()
                + ": "
                + mistake.getMessage());
      }
    }
    Scenario scenario = point.scenario();
    if (scenario != null
        && scenario.changes().keySet().stream().anyMatch(path -> overlap(key, path))) {
      return new InputException(scenario.place() + ": " + mistake.getMessage());
    }
    return point.values().size() == (scenario == null ? 0 : 1) || !key.equals("data")
        ? file.error(key, mistake.problem())
        : file.error(key, "in the cell with " + point.describe() + ": " + mistake.problem());
  }

  private static boolean overlap(String key, String path) {
    return (key + ".").startsWith(path + ".") || path.startsWith(key + ".");
  }
}
