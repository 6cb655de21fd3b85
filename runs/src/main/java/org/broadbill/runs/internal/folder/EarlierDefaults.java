package org.broadbill.runs.internal.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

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
}
