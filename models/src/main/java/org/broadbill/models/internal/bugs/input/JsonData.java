package org.broadbill.models.internal.bugs.input;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.broadbill.core.InputException;

/** Reads numbers, vectors, and arrays as lists of their rows. A missing value is null or "NA". */
final class JsonData {
  private JsonData() {}

  static Map<String, DataArray> read(String source, String text) {
    try {
      Map<String, DataArray> all = new LinkedHashMap<>();
      JsonNode tree =
          JsonMapper.builder()
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .build()
              .readTree(text);
      add("", tree, all, problem -> new InputException(source + ": " + problem));
      return all;
    } catch (JsonProcessingException e) {
      JsonLocation at = requireNonNullElse(e.getLocation(), JsonLocation.NA);
      throw new Place(source, at.getLineNr(), at.getColumnNr())
          .fault(
              "this is not JSON, or it repeats a name. Check the brackets, quotes and commas up to here.")
          .in("");
    }
  }

  /**
   * A grid's axis parts a name such as K.prior at its dots, so keys within keys are joined again.
   */
  static void add(
      String name,
      JsonNode value,
      Map<String, DataArray> all,
      Function<String, InputException> error) {
    if (value.isObject()) {
      value.forEachEntry(
          (key, inner) -> add(name.isEmpty() ? key : name + "." + key, inner, all, error));
      return;
    }
    List<Integer> extents = new ArrayList<>();
    List<JsonNode> level = List.of(value);
    while (!level.isEmpty() && level.stream().anyMatch(JsonNode::isArray)) {
      int extent = level.get(0).size();
      if (level.stream().anyMatch(row -> !row.isArray() || row.size() != extent)) {
        throw error.apply(
            "the rows of %s differ in length. Fill the short ones with null.".formatted(name));
      }
      extents.add(extent);
      level = level.stream().flatMap(JsonNode::valueStream).toList();
    }
    if (level.size() > DataArray.MOST_ELEMENTS) {
      throw error.apply(
          "%s has over %s values. Give fewer.".formatted(name, DataArray.MOST_ELEMENTS));
    }
    double[] values =
        level.stream()
            .mapToDouble(
                each -> {
                  if (each.isNull() || each.asText().equals("NA")) {
                    return Double.NaN;
                  }
                  if (!each.isNumber()
                      && !each.isBoolean()
                      && !each.asText().matches("-?Infinity")) {
                    throw error.apply(
                        "%s holds %s. Give numbers, and null for a missing one."
                            .formatted(name, each));
                  }
                  return each.asDouble();
                })
            .toArray();
    all.put(
        name, DataArray.byRows(extents.isEmpty() ? Shaped.SCALAR : new Shaped(extents), values));
  }
}
