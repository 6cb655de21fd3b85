package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The axes of a config's {@code grid}. Its cells are their product, the last axis changing fastest.
 * The config's scenarios, if it has any, are the first axis.
 */
public record Grid(List<Axis> axes, List<Scenario> scenarios) {
  static final Grid NONE = new Grid(List.of(), List.of());
  static final String KEY = "grid";
  static final String WEIGHTS_KEY = "prior_weights";

  static final int MOST_CELLS = 10_000;

  /** A dotted config path, the values it takes, and the prior weight of each. */
  public record Axis(String path, List<JsonNode> values, List<Double> weights) {}

  /** One value of each axis, by path. That of the scenarios' axis is the scenario's name. */
  public record Point(
      Map<String, JsonNode> values, double priorWeight, @Nullable Scenario scenario) {
    static final Point NONE = new Point(Map.of(), 1);

    public Point(Map<String, JsonNode> values, double priorWeight) {
      this(values, priorWeight, null);
    }

    /** The config with this point's values put in. */
    ObjectNode applyTo(ObjectNode config) {
      ObjectNode changed = config.deepCopy();
      changes().forEach((path, value) -> set(changed, path, value.deepCopy()));
      return changed;
    }

    /** The scenario's changes, then those of the other axes. */
    private Map<String, JsonNode> changes() {
      if (scenario == null) {
        return values;
      }
      Map<String, JsonNode> changes = new LinkedHashMap<>(scenario.changes());
      values.entrySet().stream()
          .skip(1)
          .forEach(axis -> changes.put(axis.getKey(), axis.getValue()));
      return changes;
    }

    public String describe() {
      return values.entrySet().stream()
          .map(e -> e.getKey() + " = " + text(e.getValue()))
          .collect(Collectors.joining(", "));
    }
  }

  static Grid of(JsonNode grid, JsonNode weights, List<Scenario> scenarios) {
    requireMap(grid, KEY, "priors.r.mean: [0.3, 0.5]");
    requireMap(weights, WEIGHTS_KEY, "priors.r.mean: [2, 1]");
    ObjectNode lists = JsonNodeFactory.instance.objectNode();
    scenarios.forEach(scenario -> lists.withArrayProperty(Scenario.AXIS).add(scenario.name()));
    for (Map.Entry<String, JsonNode> axis : grid.properties()) {
      scenarios.forEach(scenario -> requireNotUndone(scenario, axis.getKey()));
      if (lists.replace(axis.getKey(), axis.getValue()) != null) {
        throw InputException.atKey(
            KEY + "." + axis.getKey(), "the scenarios are an axis already. Remove this one.");
      }
    }
    List<String> paths = lists.propertyStream().map(Map.Entry::getKey).toList();
    for (Map.Entry<String, JsonNode> weighted : weights.properties()) {
      if (!paths.contains(weighted.getKey())) {
        throw InputException.atKey(
            WEIGHTS_KEY + "." + weighted.getKey(),
            "this is not an axis of the grid. " + Wording.suggest(weighted.getKey(), paths));
      }
    }
    List<Axis> axes = new ArrayList<>();
    long cells = 1;
    for (String path : paths) {
      for (Axis earlier : axes) {
        if (earlier.path.startsWith(path + ".")) {
          throw InputException.atKey(
              KEY + "." + path,
              "it would undo " + earlier.path + ". List it before that axis, or remove one.");
        }
      }
      List<JsonNode> values = values(path, lists.path(path));
      axes.add(new Axis(path, values, weights(path, weights.path(path), values.size())));
      cells *= values.size();
      if (cells > MOST_CELLS) {
        throw InputException.atKey(
            KEY, "it has more than " + MOST_CELLS + " cells. Use fewer axes or values.");
      }
    }
    return new Grid(List.copyOf(axes), scenarios);
  }

  /** With no axes there is one point, which changes nothing. */
  List<Point> points() {
    List<Point> points = List.of(Point.NONE);
    for (Axis axis : axes) {
      List<Point> longer = new ArrayList<>();
      for (Point point : points) {
        for (int i = 0; i < axis.values.size(); i++) {
          Map<String, JsonNode> values = new LinkedHashMap<>(point.values);
          values.put(axis.path, axis.values.get(i));
          Scenario scenario =
              point.values.isEmpty() && !scenarios.isEmpty() ? scenarios.get(i) : point.scenario;
          longer.add(new Point(values, point.priorWeight * axis.weights.get(i), scenario));
        }
      }
      points = longer;
    }
    return points;
  }

  /** An axis value as it is shown: a number or name bare, anything else as JSON. */
  public static String text(JsonNode value) {
    return value.isNumber()
        ? Wording.exact(value.doubleValue())
        : value.isTextual() ? value.textValue() : value.toString();
  }

  private static void requireNotUndone(Scenario scenario, String axis) {
    for (String path : scenario.changes().keySet()) {
      if ((path + ".").startsWith(axis + ".")) {
        throw scenario.error(
            path, "the grid's axis " + axis + " would undo it. Remove one of the two.");
      }
    }
  }

  private static void requireMap(JsonNode node, String key, String example) {
    if (!node.isObject() && !node.isMissingNode() && !node.isNull()) {
      throw InputException.atKey(
          key, "give a dotted path and a list on each indented line, such as " + example + ".");
    }
  }

  private static List<JsonNode> values(String path, JsonNode list) {
    String key = KEY + "." + path;
    if (!list.isArray() || list.isEmpty() || List.of(path.split("\\.", -1)).contains("")) {
      throw InputException.atKey(
          key,
          "an axis is a whole dotted path and a list of values, such as priors.r.mean: [0.3, 0.5].");
    }
    List<JsonNode> values = list.valueStream().toList();
    Set<String> seen = new HashSet<>();
    for (JsonNode value : values) {
      if (!seen.add(text(value))) {
        throw InputException.atKey(
            key,
            text(value)
                + " is listed twice, which would double its weight. List it once; "
                + WEIGHTS_KEY
                + " sets weights.");
      }
    }
    return values;
  }

  private static List<Double> weights(String path, JsonNode list, int count) {
    if (list.isMissingNode()) {
      return Collections.nCopies(count, 1.0);
    }
    List<Double> weights =
        list.valueStream()
            .map(weight -> weight.isNumber() ? weight.doubleValue() : Double.NaN)
            .toList();
    double total = weights.stream().mapToDouble(weight -> weight).sum();
    if (!list.isArray()
        || weights.size() != count
        || !(total > 0 && Double.isFinite(total))
        || Collections.min(weights) < 0) {
      throw InputException.atKey(
          WEIGHTS_KEY + "." + path,
          "give a list of "
              + count
              + " numbers, one for each value of the axis: none negative, and not all 0.");
    }
    return weights.stream().map(weight -> weight / total).toList();
  }

  /** A key that the config already has may hold dots, as a series named 1.10 does. */
  private static List<String> keys(JsonNode block, String path) {
    String first =
        block
            .propertyStream()
            .map(Map.Entry::getKey)
            .filter(key -> (path + ".").startsWith(key + "."))
            .max(Comparator.comparingInt(String::length))
            .orElse(path.split("\\.", -1)[0]);
    List<String> keys = new ArrayList<>(List.of(first));
    if (first.length() < path.length()) {
      keys.addAll(keys(block.path(first), path.substring(first.length() + 1)));
    }
    return keys;
  }

  private static void set(ObjectNode config, String path, JsonNode value) {
    String[] parts = keys(config, path).toArray(String[]::new);
    ObjectNode parent = config;
    for (int i = 0; i < parts.length - 1; i++) {
      JsonNode child = parent.path(parts[i]);
      if (child instanceof ObjectNode block) {
        parent = block;
      } else if (child.isMissingNode() || child.isNull()) {
        parent = parent.putObject(parts[i]);
      } else {
        throw InputException.atKey(
            path,
            "'"
                + parts[i]
                + "' is set to "
                + child
                + ", which has no '"
                + parts[i + 1]
                + "' to vary. Shorten the path, or change that setting.");
      }
    }
    parent.set(parts[parts.length - 1], value);
  }
}
