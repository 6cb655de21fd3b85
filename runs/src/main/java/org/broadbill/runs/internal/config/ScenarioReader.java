package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.formats.Limits;

/** Reads a config's {@code scenarios}: a mapping, or a table with a row for each. */
final class ScenarioReader {
  private static final String NAME = "name";

  /** A cell that reads as it would in YAML. Any other is a name, whatever marks it holds. */
  private static final Pattern YAML =
      Pattern.compile(
          "(?s)[\\[{\"'].*|[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?|(?i)true|false");

  private ScenarioReader() {}

  /** Empty if the config has none. */
  static List<Scenario> read(ConfigFile file, Binder binder) {
    JsonNode given = file.tree().path(Scenario.KEY);
    if (given.isMissingNode()) {
      return List.of();
    }
    List<Scenario> scenarios =
        namesTable(given)
            ? ofTable(binder.bind(given, Table.class, Scenario.KEY), file.tree())
            : ofMapping(given, file);
    requireDistinct(scenarios);
    return scenarios;
  }

  static boolean namesTable(JsonNode scenarios) {
    return scenarios.isTextual() || scenarios.path("file").isTextual();
  }

  private static List<Scenario> ofMapping(JsonNode mapping, ConfigFile file) {
    if (!mapping.isObject() || mapping.isEmpty()) {
      throw InputException.atKey(
          Scenario.KEY,
          "name a table, or give a name and its changes on each indented line, such as low-r: {priors.r.median: 0.2}.");
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : mapping.properties()) {
      String key = Binder.join(Scenario.KEY, entry.getKey());
      if (!entry.getValue().isObject()) {
        throw InputException.atKey(
            key,
            "a scenario is a name with dotted paths and their values, such as low-r: {priors.r.median: 0.2}. Write {} for one that changes nothing.");
      }
      Map<String, JsonNode> changes = new LinkedHashMap<>();
      entry.getValue().forEachEntry(changes::put);
      scenarios.add(Scenario.of(entry.getKey(), file.place(key), changes));
    }
    return List.copyOf(scenarios);
  }

  private static List<Scenario> ofTable(Table table, JsonNode config) {
    Table.Column names = table.column(NAME);
    Limits.require(table.size(), Grid.MOST_CELLS, table.source(), "scenarios");
    NamedSettings settings = new NamedSettings(models(table, config));
    List<Scenario> scenarios = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      String name = names.text(row);
      Map<String, JsonNode> changes = new LinkedHashMap<>();
      for (Table.Column column : table.columns()) {
        if (isPath(column) && !isBlank(column.text(row), name)) {
          changes.put(column.name(), value(column, row, settings));
        }
      }
      scenarios.add(Scenario.of(name, table.source() + ", line " + table.line(row), changes));
    }
    return List.copyOf(scenarios);
  }

  private static boolean isPath(Table.Column column) {
    return !column.name().matches("(?i)" + NAME + "|notes?|remarks?|comments?|description");
  }

  /**
   * R writes a blank as NA, which may also be what a stock is called. Other marks, such as a
   * spreadsheet's #N/A, may stand for a value that was meant to be there.
   */
  private static boolean isBlank(String cell, String scenario) {
    return cell.isEmpty() || (cell.equals("NA") && !scenario.equals("NA"));
  }

  /** Those that the config, its grid or the table names. */
  private static Set<String> models(Table table, JsonNode config) {
    return Stream.of(
            Stream.of(config.path(ConfigReader.MODEL).asText()),
            config.path(Grid.KEY).path(ConfigReader.MODEL).valueStream().map(JsonNode::asText),
            table.find(ConfigReader.MODEL).stream()
                .flatMap(column -> IntStream.range(0, table.size()).mapToObj(column::text)))
        .flatMap(names -> names)
        .collect(Collectors.toSet());
  }

  private static JsonNode value(Table.Column column, int row, NamedSettings settings) {
    String text = column.text(row);
    if (!YAML.matcher(text).matches()) {
      return JsonNodeFactory.instance.textNode(text);
    }
    return ConfigFile.value(text, settings.under(column.name()))
        .orElseThrow(
            () ->
                column.error(
                    row,
                    "'"
                        + text
                        + "' cannot be read. Write a name, a number with no leading zeros, a list as [a, b], or keys as {dist: lognormal, median: 0.2, cv: 0.3}."));
  }

  /** Names that differ only by case would share a folder on Windows and macOS. */
  private static void requireDistinct(List<Scenario> scenarios) {
    Map<String, Scenario> seen = new HashMap<>();
    for (Scenario scenario : scenarios) {
      Scenario twin = seen.put(scenario.name().toLowerCase(Locale.ROOT), scenario);
      if (twin != null) {
        throw new InputException(
            "%s: '%s' is the name of the scenario in %s too%s. Rename one."
                .formatted(
                    scenario.place(),
                    scenario.name(),
                    twin.place(),
                    twin.name().equals(scenario.name()) ? "" : ", but for its case"));
      }
    }
  }
}
