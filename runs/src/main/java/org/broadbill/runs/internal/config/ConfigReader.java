package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.ModelFamily;
import org.jspecify.annotations.Nullable;

/** Binds a config file, a grid point at a time, and puts the file and line on each mistake. */
final class ConfigReader {
  static final String MODEL = "model";
  private static final String PRIORS = "priors";
  static final String SAMPLER = "sampler";
  private static final List<String> MODEL_KEYS = List.of("data", PRIORS, "options");
  private static final List<String> KEYS =
      List.of(MODEL, "data", PRIORS, "options", SAMPLER, Grid.KEY, Grid.WEIGHTS_KEY);

  final ConfigFile file;
  final InputFiles files;
  final Binder binder;
  final Grid grid;
  private final ObjectNode overrides;

  /** One instance for all cells, so that a family can remember work that they share. */
  private final Map<String, ModelFamily<?>> families = new HashMap<>();

  private final long defaultSeed;

  ConfigReader(ConfigFile file, InputFiles files, SamplerBlock flags, @Nullable Long seed) {
    // Small enough for R's set.seed and for any JSON reader.
    defaultSeed = seed != null ? seed : ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
    this.file = file;
    this.files = files;
    binder = new Binder(files);
    overrides = binder.tree(flags);
    try {
      requireKnownKeys(file.tree(), KEYS);
      grid = Grid.of(file.tree().path(Grid.KEY), file.tree().path(Grid.WEIGHTS_KEY));
      requireNoFlagOnAxis(grid, overrides);
    } catch (InputException e) {
      throw file.error(e.key().orElseThrow(), e.problem());
    }
  }

  static ConfigReader of(Path path, SamplerBlock flags, @Nullable Long seed) {
    return new ConfigReader(
        ConfigFile.read(path), new InputFiles(path::resolveSibling), flags, seed);
  }

  TypedSettings<?> bind(Grid.Point point) {
    return bind(point.applyTo(file.tree().deepCopy().without(List.of(Grid.KEY, Grid.WEIGHTS_KEY))));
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
    ObjectNode given =
        binder.tree(
            tree.hasNonNull(SAMPLER)
                ? binder.bind(tree.get(SAMPLER), SamplerBlock.class, SAMPLER)
                : SamplerBlock.NONE);
    return bind(
        family,
        tree.retain(MODEL_KEYS),
        binder.bind(given.setAll(overrides), SamplerBlock.class, SAMPLER));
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
      if (grid.axes().stream().anyMatch(axis -> axis.path().equals(path))) {
        throw InputException.atKey(
            Binder.join(Grid.KEY, path),
            "--"
                + flag.getKey().replace('_', '-')
                + " would give every cell the same value. Remove the flag or this axis.");
      }
    }
  }

  /** Points at the grid's line where an axis set the value at fault. */
  InputException locate(InputException mistake, Grid.Point point) {
    if (mistake.key().isEmpty()) {
      return mistake;
    }
    String key = mistake.key().get();
    for (String path : point.values().keySet()) {
      if ((key + ".").startsWith(path + ".") || path.startsWith(key + ".")) {
        return new InputException(
            file.place(Grid.KEY + "." + path)
                + ", in the cell with "
                + point.describe()
                + ": "
                + mistake.getMessage());
      }
    }
    return point.values().isEmpty() || !key.equals("data")
        ? file.error(key, mistake.problem())
        : file.error(key, "in the cell with " + point.describe() + ": " + mistake.problem());
  }
}
