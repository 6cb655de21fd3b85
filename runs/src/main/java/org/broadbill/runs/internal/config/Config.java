package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.jspecify.annotations.Nullable;

/** A config that has been read and checked in full, tables included, before anything is sampled. */
public record Config(
    String source,
    Grid grid,
    List<Cell> cells,
    ObjectNode resolved,
    InputFiles files,
    ConfigReader reader) {
  public static Config read(Path path, SamplerBlock flags) {
    return read(path, flags, null);
  }

  /** With the seed to use if neither the file nor the flags name one; null has one drawn. */
  public static Config read(Path path, SamplerBlock flags, @Nullable Long seed) {
    return of(ConfigReader.of(path, flags, seed), number -> MissingNode.getInstance());
  }

  /** A config that a run recorded, with the place of each table that it names. */
  public static Config of(
      String source, JsonNode tree, Function<String, Path> tables, SamplerBlock flags) {
    return of(source, tree, number -> MissingNode.getInstance(), tables, flags);
  }

  /**
   * The same for a finished grid.
   *
   * @param ofCell a cell's own recorded config by its number, or a missing node. The grid's config
   *     lacks the defaults in which its cells differ, and those may have changed since.
   */
  public static Config of(
      String source,
      JsonNode tree,
      IntFunction<JsonNode> ofCell,
      Function<String, Path> tables,
      SamplerBlock flags) {
    return of(ConfigReader.of(source, tree, tables, flags), ofCell);
  }

  /** What its cells would be with one setting changed, to a value that may depend on the cell. */
  public List<Cell> variant(String key, Function<Cell, JsonNode> value) {
    List<Cell> changed = new ArrayList<>();
    for (Cell cell : cells) {
      ObjectNode keys =
          new Grid.Point(Map.of(key, value.apply(cell)), 1).applyTo(reader.keysOf(cell.point()));
      changed.add(reader.bind(keys).setUp(cell.number(), cell.point(), reader.binder::tree));
    }
    return changed;
  }

  /** For simulating from these draws of its unknowns. */
  public SingleConfig single(SamplerBlock flags, Draws truths) {
    return new SingleConfig(new ConfigReader(reader.file, files, flags, null), truths);
  }

  /** Its keys as the file gave them, with its tables. */
  public ConfigSource given() {
    return new ConfigSource(reader.file.tree(), files);
  }

  public boolean isGrid() {
    return !grid.axes().isEmpty();
  }

  public boolean hasScenarios() {
    return !grid.scenarios().isEmpty();
  }

  /** Refuses scenarios, for a command that takes one model. */
  public void requireNoScenarios() {
    if (hasScenarios()) {
      throw reader.unwantedScenarios();
    }
  }

  /** The only cell of a config without a grid. The cells of a grid share its seed and its flags. */
  public Cell first() {
    return cells.get(0);
  }

  /** What the models found to warn of in their inputs. */
  public List<String> warnings() {
    return distinct(Notebook::warnings);
  }

  /** The facts or warnings of all cells, each once. */
  public List<String> distinct(Function<Notebook, List<String>> notes) {
    return cells.stream().flatMap(cell -> notes.apply(cell.notes()).stream()).distinct().toList();
  }

  static Config of(ConfigReader reader, IntFunction<JsonNode> ofCell) {
    List<Cell> cells = new ArrayList<>();
    for (Grid.Point point : reader.grid.points()) {
      int number = cells.size() + 1;
      JsonNode own = ofCell.apply(number);
      Supplier<TypedSettings<?>> typed =
          () -> own instanceof ObjectNode keys ? reader.bind(keys) : reader.bind(point);
      try {
        cells.add(
            reader.located(point, () -> typed.get().setUp(number, point, reader.binder::tree)));
      } catch (InputException e) {
        Scenario scenario = point.scenario();
        throw scenario == null
            ? e
            : new InputException("Scenario '" + scenario.name() + "': " + e.getMessage());
      }
    }
    ObjectNode given = reader.file.tree();
    ObjectNode resolved = cells.get(0).config().deepCopy();
    cells.forEach(cell -> keepCommon(resolved, cell.config(), given));
    for (String key :
        Stream.concat(Stream.of(ConfigReader.TITLE), ConfigReader.VARYING.stream()).toList()) {
      if (given.hasNonNull(key)) {
        resolved.set(key, given.get(key));
      }
    }
    return new Config(
        reader.file.source(), reader.grid, List.copyOf(cells), resolved, reader.files, reader);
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
