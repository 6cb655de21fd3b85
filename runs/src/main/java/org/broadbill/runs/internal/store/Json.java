package org.broadbill.runs.internal.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.broadbill.runs.internal.formats.WholeFile;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.Warning;
import org.jspecify.annotations.Nullable;

/**
 * The JSON files of a run folder: records, with keys in snake case. A warning is stored as its
 * words.
 */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(
                  JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(SerializationFeature.INDENT_OUTPUT)
          .addModule(
              new SimpleModule()
                  .addSerializer(Warning.class, new Worded())
                  .addDeserializer(Warning.class, new Quoted()))
          .build();

  private Json() {}

  public static void write(Path file, Record content) throws IOException {
    String text = MAPPER.writeValueAsString(content).replace("\r\n", "\n") + "\n";
    WholeFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static <T extends Record> T read(Path file, Class<T> type) throws IOException {
    return present(MAPPER.readValue(Files.readAllBytes(file), type));
  }

  static JsonNode read(Path file) throws IOException {
    return MAPPER.readTree(Files.readAllBytes(file));
  }

  /** The record that has some of these keys. */
  static <T> T as(JsonNode keys, Class<T> type) throws IOException {
    return present(MAPPER.treeToValue(keys, type));
  }

  private static <T> T present(@Nullable T content) throws IOException {
    if (content == null) {
      throw new IOException("the file holds no record");
    }
    return content;
  }

  private static final class Worded extends JsonSerializer<Warning> {
    @Override
    public void serialize(Warning warning, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeString(WarningText.of(warning));
    }
  }

  private static final class Quoted extends JsonDeserializer<Warning> {
    @Override
    public Warning deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return new Warning.Quoted(context.readValue(in, String.class));
    }
  }
}
