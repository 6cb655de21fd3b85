package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.formats.TableForm;

/** Tells which of a config's values are names, from the types of its model's settings. */
final class NamedSettings {
  /** The blocks that hold dotted paths, and how far down. */
  private static final Map<String, Integer> PATH_DEPTHS = Map.of(Grid.KEY, 1, Scenario.KEY, 2);

  private final ObjectMapper mapper;
  private final Map<JavaType, List<BeanPropertyDefinition>> properties;
  private final List<JavaType> settings;

  /** The keys above the text that is being read; none for a whole config. */
  private final List<String> above;

  private NamedSettings(NamedSettings whole, List<String> above) {
    mapper = whole.mapper;
    properties = whole.properties;
    settings = whole.settings;
    this.above = above;
  }

  NamedSettings(Set<String> models) {
    mapper = new ObjectMapper();
    properties = new HashMap<>();
    above = List.of();
    settings =
        Families.all().stream()
            .filter(family -> models.stream().anyMatch(family.name()::equalsIgnoreCase))
            .map(family -> mapper.constructType(family.settingsType()))
            .toList();
  }

  /** For the model that a config names, or the several of its grid or its scenarios. */
  static NamedSettings of(JsonParser config) throws IOException {
    Set<String> models = new HashSet<>();
    for (JsonToken token = config.nextToken(); token != null; token = config.nextToken()) {
      if (token == JsonToken.VALUE_STRING
          && keys(List.of(), config.getParsingContext()).equals(List.of(ConfigReader.MODEL))) {
        models.add(config.getText());
      }
    }
    return new NamedSettings(models);
  }

  /** For the value of one setting, by its dotted path. */
  NamedSettings under(String path) {
    return new NamedSettings(this, List.of(path.split("\\.", -1)));
  }

  /** Whether a number or a boolean, typed so in this place, is to be kept as text. */
  boolean isName(JsonStreamContext place, String typed) {
    List<String> keys = keys(above, place);
    return settings.stream().anyMatch(type -> isName(type, keys, typed));
  }

  private boolean isName(JavaType type, List<String> keys, String typed) {
    if (type.isCollectionLikeType() || type.isArrayType()) {
      return isName(type.getContentType(), keys, typed);
    }
    if (type.hasRawClass(Table.class)) {
      return keys.isEmpty()
          || keys.equals(List.of("file"))
          || isName(mapper.constructType(TableForm.class), keys, typed);
    }
    // A filter takes numbers and names alike, and only a plain whole number is the same as both.
    if (keys.isEmpty()
        && !type.isEnumType()
        && mapper.getSerializationConfig().introspect(type).findJsonValueAccessor() != null) {
      return !typed.matches("0|-?[1-9]\\d*");
    }
    if (keys.isEmpty() || type.hasRawClass(String.class)) {
      return type.hasRawClass(String.class);
    }
    List<String> rest = keys.subList(1, keys.size());
    if (type.isMapLikeType()) {
      return isName(type.getContentType(), rest, typed);
    }
    return type.isRecordType()
        && properties
            .computeIfAbsent(
                type, first -> mapper.getDeserializationConfig().introspect(type).findProperties())
            .stream()
            .anyMatch(
                each ->
                    each.getName().equals(keys.get(0))
                        && isName(each.getPrimaryType(), rest, typed));
  }

  /** The keys above a value. That of an axis or a scenario stands where a cell will have it. */
  private static List<String> keys(List<String> above, JsonStreamContext place) {
    List<String> keys = new ArrayList<>();
    for (JsonStreamContext level = place; !level.inRoot(); level = level.getParent()) {
      if (level.inObject() && !YamlWithAliases.MERGE.equals(level.getCurrentName())) {
        keys.add(0, level.getCurrentName());
      }
    }
    keys.addAll(0, above);
    int path = keys.isEmpty() ? 0 : PATH_DEPTHS.getOrDefault(keys.get(0), 0);
    if (path > 0 && keys.size() > path) {
      keys.subList(0, path).clear();
      keys.addAll(0, List.of(keys.remove(0).split("\\.", -1)));
    }
    return keys;
  }
}
