package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Prior;
import org.jspecify.annotations.Nullable;

/**
 * A config that a program puts together. Each change gives a new one, and nothing is checked
 * against a model until {@link #resolve}, which reads it as any file is read.
 */
public final class EditableConfig {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final ConfigFile file;
  private final Function<String, Path> locate;

  /** The bytes of the tables that are in no file, by name. */
  private final Map<String, byte[]> tables;

  /** A table in memory, as comma-separated UTF-8 with the column names on its first line. */
  public interface CsvText {
    byte[] bytes();
  }

  private EditableConfig(
      ConfigFile file, Function<String, Path> locate, Map<String, byte[]> tables) {
    this.file = file;
    this.locate = locate;
    this.tables = Map.copyOf(tables);
  }

  /** Only the name of a model. The source is what messages call the config. */
  public static EditableConfig of(String source, String model) {
    return new EditableConfig(
        new ConfigFile(source, NODES.objectNode().put(ConfigReader.MODEL, model), Map.of()),
        Path::of,
        Map.of());
  }

  public static EditableConfig read(Path path) {
    return new EditableConfig(ConfigFile.read(path), path::resolveSibling, Map.of());
  }

  /** With the setting at a dotted path. */
  public EditableConfig with(String path, Object value) {
    Map<String, byte[]> all = new HashMap<>(tables);
    Grid.Point point = new Grid.Point(Map.of(path, node(path, value, all)), 1);
    return new EditableConfig(file.changed(path, point.applyTo(file.tree())), locate, all);
  }

  /** With an axis of the grid: in its old place if there is one on this path, and else the last. */
  public EditableConfig withAxis(String path, List<?> values) {
    return withList(Grid.KEY, path, values);
  }

  /** With the prior weights of an axis' values. */
  public EditableConfig withWeights(String path, List<Double> weights) {
    return withList(Grid.WEIGHTS_KEY, path, weights);
  }

  /** With a scenario: in its old place if there is one of this name, and else the last. */
  public EditableConfig withScenario(String name, Map<String, ?> changes) {
    JsonNode present = file.tree().path(Scenario.KEY);
    if (ScenarioReader.namesTable(present)) {
      throw InputException.atKey(
          Scenario.KEY, "they come from a table. Add '" + name + "' to it as a row.");
    }
    // Its tables are named by its position, since two names may be one once they are made plain.
    long position = present.propertyStream().takeWhile(each -> !each.getKey().equals(name)).count();
    return withEntry(Scenario.KEY, name, Scenario.KEY + "." + (position + 1), changes);
  }

  public Config resolve() {
    return Config.of(reader(), number -> MissingNode.getInstance());
  }

  public BatchConfig resolveBatch() {
    return new BatchConfig(reader());
  }

  private ConfigReader reader() {
    return new ConfigReader(file, new InputFiles(locate, tables), SamplerBlock.NONE, null);
  }

  /** In these blocks a whole dotted path is one key. */
  private EditableConfig withList(String block, String path, List<?> values) {
    return withEntry(block, path, Binder.join(block, path), values);
  }

  /** The label is what the tables in the value are named after. */
  private EditableConfig withEntry(String block, String name, String label, Object value) {
    Map<String, byte[]> all = new HashMap<>(tables);
    ObjectNode tree = file.tree().deepCopy();
    ObjectNode entries =
        tree.get(block) instanceof ObjectNode present ? present : tree.putObject(block);
    entries.set(name, node(label, value, all));
    return new EditableConfig(file.changed(Binder.join(block, name), tree), locate, all);
  }

  /**
   * A value as a config file would have it. A table is named after its key, and added to the
   * others.
   */
  private static JsonNode node(String key, @Nullable Object value, Map<String, byte[]> tables) {
    if (value instanceof CsvText table) {
      String name = key.replaceAll("[^\\w.]", "_") + ".csv";
      tables.put(name, table.bytes());
      return NODES
          .objectNode()
          .put("file", name)
          .put("separator", "comma")
          .put("encoding", "UTF-8")
          .put("header_line", 1);
    }
    if (value instanceof List<?> list) {
      ArrayNode array = NODES.arrayNode();
      list.forEach(each -> array.add(node(key + "." + (array.size() + 1), each, tables)));
      return array;
    }
    if (value instanceof Map<?, ?> map) {
      ObjectNode keys = NODES.objectNode();
      map.forEach(
          (name, each) -> keys.set(String.valueOf(name), node(key + "." + name, each, tables)));
      return keys;
    }
    return single(key, value);
  }

  private static JsonNode single(String key, @Nullable Object value) {
    if (value instanceof Prior prior) {
      return PriorBinding.tree(prior);
    }
    if (value instanceof Number number) {
      return number(key, number);
    }
    if (value instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    }
    if (value instanceof Enum<?> choice) {
      return NODES.textNode(choice.name().toLowerCase(Locale.ROOT));
    }
    if (value instanceof Path path) {
      return NODES.textNode(path.toAbsolutePath().toString());
    }
    if (value instanceof String text) {
      return NODES.textNode(text);
    }
    throw InputException.atKey(
        key,
        "%s does not fit here. Give a number, a name, true or false, a Prior, a Table, a Path, or a List or a Map of those."
            .formatted(value == null ? "null" : value.getClass().getSimpleName()));
  }

  private static JsonNode number(String key, Number value) {
    if (!Double.isFinite(value.doubleValue())) {
      throw InputException.atKey(
          key,
          value + " is not a finite number. Give one, or leave out a bound that is not wanted.");
    }
    if (value instanceof Long || value instanceof Integer) {
      return NODES.numberNode(value.longValue());
    }
    // Through its digits, so that the float 0.1 is the double 0.1.
    return NODES.numberNode(Double.parseDouble(value.toString()));
  }
}
