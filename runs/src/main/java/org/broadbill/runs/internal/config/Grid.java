package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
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

/**
 * The axes of a config's {@code grid}. Its cells are their product, the last axis changing fastest.
 */
public record Grid(List<Axis> axes) {
  static final String KEY = "grid";
  static final String WEIGHTS_KEY = "prior_weights";

  private static final int MOST_CELLS = 10_000;

  /** A dotted config path, the values it takes, and the prior weight of each. */
  public record Axis(String path, List<JsonNode> values, List<Double> weights) {}

  /** One value of each axis, by path. */
  public record Point(Map<String, JsonNode> values, double priorWeight) {
    /** The config with this point's values put in. */
    ObjectNode applyTo(ObjectNode config) {
      ObjectNode changed = config.deepCopy();
      values.forEach((path, value) -> set(changed, path, value.deepCopy()));
      return changed;
    }

    public String describe() {
      return values.entrySet().stream()
          .map(e -> e.getKey() + " = " + text(e.getValue()))
          .collect(Collectors.joining(", "));
    }
  }

  static Grid of(JsonNode grid, JsonNode weights) {
    requireMap(grid, KEY, "priors.r.mean: [0.3, 0.5]");
    requireMap(weights, WEIGHTS_KEY, "priors.r.mean: [2, 1]");
    List<String> paths = grid.properties().stream().map(Map.Entry::getKey).toList();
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
      List<JsonNode> values = values(path, grid.path(path));
      axes.add(new Axis(path, values, weights(path, weights.path(path), values.size())));
      cells *= values.size();
      if (cells > MOST_CELLS) {
        throw InputException.atKey(
            KEY, "it has more than " + MOST_CELLS + " cells. Use fewer axes or values.");
      }
    }
    return new Grid(List.copyOf(axes));
  }

  /** With no axes there is one point, which changes nothing. */
  List<Point> points() {
    List<Point> points = List.of(new Point(Map.of(), 1));
    for (Axis axis : axes) {
      List<Point> longer = new ArrayList<>();
      for (Point point : points) {
        for (int i = 0; i < axis.values.size(); i++) {
          Map<String, JsonNode> values = new LinkedHashMap<>(point.values);
          values.put(axis.path, axis.values.get(i));
          longer.add(new Point(values, point.priorWeight * axis.weights.get(i)));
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
