package org.broadbill.runs.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;

/**
 * What earlier versions did where there is now a setting with another default. A run's draws belong
 * to the model that it fitted, so its config is read with these.
 */
final class EarlierDefaults {
  private EarlierDefaults() {}

  /** A copy of the config of a run or a cell that this version recorded. */
  static JsonNode filledIn(JsonNode recorded, String version) {
    JsonNode config = recorded.deepCopy();
    if (!version.equals("0.1.0")) {
      return config;
    }
    if (List.of("production", "growth", "age", "size").contains(config.path("model").asText())
        && config.get("data") instanceof ObjectNode data) {
      data.propertyStream().map(Map.Entry::getKey).toList().forEach(key -> takeFileAsIs(data, key));
      data.putArray("as_is").add("all");
    }
    // Only the screen of a table of lengths records a rule.
    if (config.path("model").asText().equals("growth")
        && config.at("/options/screen") instanceof ObjectNode screen
        && screen.has("rule")) {
      screen.put("lumps", "keep");
    }
    return config;
  }

  /** Workbooks and files of surveys have checks of their own. */
  private static void takeFileAsIs(ObjectNode data, String key) {
    JsonNode entry = data.path(key);
    String file = (entry.isObject() ? entry.path("file") : entry).asText();
    if ((key.equals("surveys") && !file.endsWith(".csv")) || file.matches("(?i).*\\.xls[xm]")) {
      (entry instanceof ObjectNode form ? form : data.putObject(key).put("file", file))
          .put("as_is", true);
    }
  }
}
