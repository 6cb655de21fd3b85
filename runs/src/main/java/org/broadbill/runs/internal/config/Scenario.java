package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.InputException;

/**
 * Named changes to a config.
 *
 * @param place its file and line, for messages
 * @param changes values by dotted path, in the order in which they are put in
 */
public record Scenario(String name, String place, Map<String, JsonNode> changes) {
  static final String KEY = "scenarios";

  /** What a grid calls the axis that its scenarios make. */
  public static final String AXIS = "scenario";

  private static final List<String> OF_WHOLE_RUN =
      List.of("sampler.threads", "sampler.quiet", "sampler.no_report");

  /** Checks the paths, and puts each before those inside it. */
  static Scenario of(String name, String place, Map<String, JsonNode> given) {
    var unchecked = new Scenario(name, place, given);
    if (name.isBlank()) {
      throw new InputException(place + ": this scenario has no name. Give it one.");
    }
    Map<String, JsonNode> changes = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> change : unchecked.dotted()) {
      String path = change.getKey();
      if (List.of(path.split("\\.", -1)).contains("")) {
        throw unchecked.error(path, "give a whole dotted path, such as priors.r.median.");
      }
      if (OF_WHOLE_RUN.contains(path)) {
        throw unchecked.error(path, "it holds for the whole run. Set it in the sampler block.");
      }
      if (changes.put(path, change.getValue()) != null) {
        throw unchecked.error(path, "it is set twice. Remove one of the two.");
      }
    }
    return new Scenario(name, place, Collections.unmodifiableMap(changes));
  }

  /** The changes in words, which are none for a scenario that is the config itself. */
  public String describe() {
    return new Grid.Point(changes, 1).describe();
  }

  InputException error(String path, String problem) {
    return new InputException(place + ", in the scenario '" + name + "': " + path + ": " + problem);
  }

  /**
   * A nested block, as in {@code priors: {r: 0.2}}, changes only the keys that it names. Another
   * model has other keys, so there the block is replaced.
   */
  private List<Map.Entry<String, JsonNode>> dotted() {
    return changes.entrySet().stream()
        .flatMap(
            change ->
                change.getValue().isObject()
                        && !change.getKey().contains(".")
                        && !changes.containsKey(ConfigReader.MODEL)
                    ? change
                        .getValue()
                        .propertyStream()
                        .map(key -> Map.entry(change.getKey() + "." + key.getKey(), key.getValue()))
                    : Stream.of(change))
        .sorted(Comparator.comparingInt(change -> change.getKey().split("\\.", -1).length))
        .toList();
  }
}
