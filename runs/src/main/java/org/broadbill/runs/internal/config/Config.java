package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.internal.Spelling;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.sampling.SamplerSettings;

/** A config that has been read and checked in full, tables included, before anything is sampled. */
public record Config(
    String source, Grid grid, List<Cell> cells, ObjectNode resolved, InputFiles files) {
  private static final String MODEL = "model";
  private static final String PRIORS = "priors";
  private static final String SAMPLER = "sampler";
  private static final List<String> MODEL_KEYS = List.of("data", PRIORS, "options");
  private static final List<String> KEYS =
      List.of(MODEL, "data", PRIORS, "options", SAMPLER, Grid.KEY, Grid.WEIGHTS_KEY);

  public static Config read(Path path, SamplerBlock flags) {
    return of(ConfigFile.read(path), new InputFiles(name -> path.resolveSibling(name)), flags);
  }

  public boolean isGrid() {
    return !grid.axes().isEmpty();
  }

  /** The facts or warnings of all cells, each once. */
  public List<String> distinct(Function<Cell, List<String>> notes) {
    return cells.stream().flatMap(cell -> notes.apply(cell).stream()).distinct().toList();
  }

  private static Config of(ConfigFile file, InputFiles files, SamplerBlock flags) {
    Binder binder = new Binder(files);
    ObjectNode overrides = binder.tree(flags);
    Grid grid;
    try {
      requireKnownKeys(file.tree(), KEYS);
      grid = Grid.of(file.tree().path(Grid.KEY), file.tree().path(Grid.WEIGHTS_KEY));
      requireNoFlagOnAxis(grid, overrides);
    } catch (InputException e) {
      throw file.error(e.key().orElseThrow(), e.problem());
    }
    // Small enough for R's set.seed and for any JSON reader.
    long seed = new SecureRandom().nextInt(Integer.MAX_VALUE);
    List<Cell> cells = new ArrayList<>();
    for (Grid.Point point : grid.points()) {
      try {
        ObjectNode tree =
            point.applyTo(file.tree().deepCopy().without(List.of(Grid.KEY, Grid.WEIGHTS_KEY)));
        cells.add(cell(cells.size() + 1, point, tree, binder, overrides, seed));
      } catch (InputException e) {
        throw located(e, file, point);
      }
    }
    ObjectNode resolved = cells.get(0).config().deepCopy();
    cells.forEach(cell -> keepCommon(resolved, cell.config(), file.tree()));
    for (String key : List.of(Grid.KEY, Grid.WEIGHTS_KEY)) {
      if (file.tree().hasNonNull(key)) {
        resolved.set(key, file.tree().get(key));
      }
    }
    return new Config(file.source(), grid, List.copyOf(cells), resolved, files);
  }

  private static Cell cell(
      int number,
      Grid.Point point,
      ObjectNode tree,
      Binder binder,
      ObjectNode overrides,
      long seed) {
    requireKnownKeys(tree, KEYS.subList(0, KEYS.indexOf(Grid.KEY)));
    if (tree.path(MODEL).isContainerNode()) {
      throw InputException.atKey(
          MODEL,
          tree.get(MODEL)
              + " does not fit here. Give one name, without brackets (in R's jsonlite, write with auto_unbox = TRUE).");
    }
    ModelFamily<?> family = Families.named(tree.path(MODEL).asText(""));
    requireNoBlankPriors(tree.path(PRIORS));
    ObjectNode given =
        binder.tree(
            tree.hasNonNull(SAMPLER)
                ? binder.bind(tree.get(SAMPLER), SamplerBlock.class, SAMPLER)
                : SamplerBlock.NONE);
    SamplerBlock block = binder.bind(given.setAll(overrides), SamplerBlock.class, SAMPLER);
    SamplerSettings sampler = block.settings(seed);

    List<String> facts = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Notes notes =
        new Notes() {
          @Override
          public void describe(String fact) {
            facts.add(fact);
          }

          @Override
          public void warn(String warning) {
            warnings.add(warning);
          }
        };
    ModelFamily.Setup<?> setup = setUp(family, tree.retain(MODEL_KEYS), binder, notes);
    ObjectNode resolved = JsonNodeFactory.instance.objectNode().put(MODEL, family.name());
    resolved.setAll(binder.tree(setup.settings()));
    resolved.set(SAMPLER, binder.tree(SamplerBlock.of(sampler)));
    return new Cell(
        number,
        point,
        family,
        setup.model(),
        sampler.stream(number),
        Boolean.TRUE.equals(block.quiet()),
        resolved,
        List.copyOf(facts),
        List.copyOf(warnings));
  }

  private static <S extends Record> ModelFamily.Setup<S> setUp(
      ModelFamily<S> family, JsonNode tree, Binder binder, Notes notes) {
    return family.setUp(binder.bind(tree, family.settingsType(), ""), notes);
  }

  private static void requireKnownKeys(ObjectNode tree, List<String> known) {
    for (Map.Entry<String, JsonNode> entry : tree.properties()) {
      if (!known.contains(entry.getKey())) {
        throw InputException.atKey(
            entry.getKey(), "there is no such key. " + Spelling.suggest(entry.getKey(), known));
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
  private static InputException located(InputException mistake, ConfigFile file, Grid.Point point) {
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
    return file.error(key, mistake.problem());
  }

  /**
   * Where two cells differ in a setting, keeps what the file gave for it, if anything. Half of a
   * default prior could not be read again.
   */
  private static void keepCommon(ObjectNode common, JsonNode other, JsonNode given) {
    for (String key : differences(common, other)) {
      if (common.get(key) instanceof ObjectNode block) {
        differences(block, other.path(key))
            .forEach(setting -> restore(block, setting, given.path(key)));
      } else {
        restore(common, key, given);
      }
    }
  }

  private static List<String> differences(ObjectNode block, JsonNode other) {
    return block
        .propertyStream()
        .map(Map.Entry::getKey)
        .filter(key -> !block.get(key).equals(other.path(key)))
        .toList();
  }

  private static void restore(ObjectNode block, String key, JsonNode given) {
    if (given.hasNonNull(key)) {
      block.set(key, given.get(key));
    } else {
      block.remove(key);
    }
  }
}
