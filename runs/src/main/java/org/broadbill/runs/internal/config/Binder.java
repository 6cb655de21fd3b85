package org.broadbill.runs.internal.config;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.core.InputFile;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.runs.internal.formats.TableForm;
import org.jspecify.annotations.Nullable;

/** Turns parts of a config into typed records and back. A mistake comes out with its dotted key. */
final class Binder {
  private final ObjectMapper mapper;

  Binder(InputFiles files) {
    SimpleModule types = new SimpleModule();
    register(types, Prior.class, PriorBinding::prior, PriorBinding::tree);
    register(types, PriorsByLabel.class, PriorBinding::priors, PriorBinding::tree);
    register(types, Table.class, node -> table(node, files), files::entryOf);
    register(types, InputFile.class, node -> file(node, files), files::entryOf);
    register(types, Integer.class, node -> WholeNumbers.toInt(text(node)), IntNode::valueOf);
    register(types, Long.class, node -> WholeNumbers.toLong(text(node)), LongNode::valueOf);
    mapper =
        JsonMapper.builder()
            .addModule(types)
            .enable(
                DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY,
                DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .defaultPropertyInclusion(
                JsonInclude.Value.construct(
                    JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .build();
  }

  /** Binds the part of a config that lies under {@code key}; "" is the top. */
  <T> T bind(JsonNode tree, Class<T> type, String key) {
    try {
      return mapper.treeToValue(tree, type);
    } catch (JsonMappingException e) {
      String at = key;
      JsonNode value = tree;
      for (JsonMappingException.Reference step : e.getPath()) {
        at = join(at, requireNonNullElse(step.getFieldName(), ""));
        value =
            step.getFieldName() != null
                ? value.path(step.getFieldName())
                : value.isArray() ? value.path(step.getIndex()) : value;
      }
      throw explain(e, at, value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  ObjectNode tree(Record settings) {
    return mapper.valueToTree(settings);
  }

  static String join(String key, String rest) {
    return key.isEmpty() || rest.isEmpty() ? key + rest : key + "." + rest;
  }

  private InputException explain(JsonMappingException failure, String key, JsonNode value) {
    if (failure.getCause() instanceof InputException mistake) {
      return InputException.atKey(join(key, mistake.key().orElse("")), mistake.problem());
    }
    if (failure instanceof UnrecognizedPropertyException unknown) {
      List<String> known =
          unknown.getKnownPropertyIds().stream().map(String::valueOf).sorted().toList();
      return InputException.atKey(
          key, "there is no such key. " + Wording.suggest(unknown.getPropertyName(), known));
    }
    Class<?> type =
        failure instanceof MismatchedInputException mismatch ? mismatch.getTargetType() : null;
    if (type != null && type.isEnum()) {
      List<String> known =
          Arrays.stream(type.getEnumConstants())
              .map(choice -> mapper.valueToTree(choice).asText())
              .toList();
      return InputException.atKey(
          key, value + " is not a choice. " + Wording.suggest(value.asText(), known));
    }
    return InputException.atKey(key, value + " does not fit here. Give " + expected(type) + ".");
  }

  private static String expected(@Nullable Class<?> type) {
    if (type == null) {
      return "a value in the usual range";
    }

    if (type == Double.class) {
      return "a number";
    }
    if (type == Boolean.class) {
      return "true or false";
    }
    return type == String.class
        ? "a name"
        : Collection.class.isAssignableFrom(type)
            ? "a list, as [a, b]"
            : "keys with values, as 'key: value' on indented lines";
  }

  private static String text(JsonNode node) {
    return node.isValueNode() ? node.asText() : node.toString();
  }

  private Table table(JsonNode node, InputFiles files) {
    return file(node, files).table();
  }

  /** A file's name, or that under the key "file" with the keys of a {@link TableForm}. */
  private InputFile file(JsonNode node, InputFiles files) {
    if (!(node instanceof ObjectNode keys)) {
      return files.open(fileName(node), TableForm.UNKNOWN, node);
    }
    if (!keys.has("file")) {
      throw InputException.atKey(
          "", node + " names no file. Write it as {file: data.xlsx, sheet: Catch}.");
    }
    return files.open(
        fileName(keys.get("file")),
        bind(keys.deepCopy().without("file"), TableForm.class, ""),
        node);
  }

  private static String fileName(JsonNode node) {
    if (!node.isTextual() || node.textValue().isBlank()) {
      throw InputException.atKey("", node + " does not fit here. Give the name of one file.");
    }
    return node.textValue();
  }

  private static <T> void register(
      SimpleModule module, Class<T> type, Function<JsonNode, T> read, Function<T, JsonNode> write) {
    module.addDeserializer(
        type,
        new JsonDeserializer<T>() {
          @Override
          public T deserialize(JsonParser parser, DeserializationContext context)
              throws IOException {
            return read.apply(context.readTree(parser));
          }
        });
    module.addSerializer(
        type,
        new JsonSerializer<T>() {
          @Override
          public void serialize(T value, JsonGenerator out, SerializerProvider provider)
              throws IOException {
            write.apply(value).serialize(out, provider);
          }
        });
  }
}
