package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.formats.FileBytes;
import org.broadbill.runs.internal.formats.Limits;
import org.broadbill.runs.internal.formats.Text;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** A config as a tree, with the line of each key so that a message can point to it. */
record ConfigFile(String source, ObjectNode tree, Map<String, Integer> lines) {

  private static final int MOST_KILOBYTES = 1024;
  private static final int MOST_LEVELS = 32;

  /** Keys and values, with every alias written out. */
  private static final int MOST_TOKENS = 200_000;

  static ConfigFile read(Path path) {
    String source = path.toString();
    Limits.require(path.toFile().length() >> 10, MOST_KILOBYTES, source, "kB");
    // Text pasted from a web page or a word processor brings no-break spaces.
    String text =
        Normalizer.normalize(Text.decode(FileBytes.read(path), source), Normalizer.Form.NFC)
            .replace('\u00A0', ' ');
    JsonFactory syntax =
        source.toLowerCase(Locale.ROOT).endsWith(".json")
            ? new JsonFactory()
            : new YamlWithAliases(source);
    try {
      Map<String, Integer> lines = lines(syntax.createParser(text), source);
      NamedSettings names = NamedSettings.of(syntax.createParser(text));
      if (tree(syntax.createParser(text), names, source) instanceof ObjectNode tree) {
        YamlWithAliases.merge(tree);
        return new ConfigFile(source, tree, lines);
      }
      throw new InputException(
          source
              + " is not a config: it needs keys such as 'model' and 'data'. 'broadbill init' writes one to start from.");
    } catch (IOException e) {
      throw syntaxError(source, text, e);
    }
  }

  /** One value that is written in YAML outside a config; empty if it cannot be read. */
  static Optional<JsonNode> value(String text, NamedSettings names) {
    JsonFactory syntax = new YamlWithAliases("");
    try {
      lines(syntax.createParser(text), "");
      return Optional.ofNullable(tree(syntax.createParser(text), names, ""));
    } catch (IOException | InputException unreadable) {
      return Optional.empty();
    }
  }

  /** With other keys, among which this one and all above and below it have no line in the file. */
  ConfigFile changed(String key, ObjectNode keys) {
    Map<String, Integer> kept = new HashMap<>(lines);
    kept.keySet()
        .removeIf(other -> (other + ".").startsWith(key + ".") || key.startsWith(other + "."));
    return new ConfigFile(source, keys, kept);
  }

  /** Names the file, and the line of the key or of the nearest key above it. */
  String place(String key) {
    for (String known = key;
        !known.isEmpty();
        known = known.substring(0, Math.max(0, known.lastIndexOf('.')))) {
      if (lines.containsKey(known)) {
        return source + ", line " + lines.get(known);
      }
    }
    return source;
  }

  InputException error(String key, String problem) {
    return new InputException(place(key) + ": " + key + ": " + problem);
  }

  private static Map<String, Integer> lines(JsonParser parser, String source) throws IOException {
    Map<String, Integer> lines = new HashMap<>();
    boolean ended = false;
    int tokens = 0;
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      int line = parser.currentTokenLocation().getLineNr();
      String place = source + ", line " + line + ": ";
      if (ended && token != JsonToken.VALUE_NULL) {
        throw new InputException(place + "a second config starts here. Keep one config in a file.");
      }
      Limits.require(
          ++tokens, MOST_TOKENS, source, "keys and values once its aliases are written out");
      Limits.require(depth(parser.getParsingContext()), MOST_LEVELS, source, "levels of nesting");
      if (parser.getTypeId() != null
          && !parser
              .getTypeId()
              .toString()
              .matches("tag:yaml.org,2002:(str|int|float|bool|null|map|seq)")) {
        throw new InputException(
            place
                + "a config runs no code, so the tag '"
                + parser.getTypeId()
                + "' has no meaning. Write the value itself.");
      }
      if (token == JsonToken.FIELD_NAME) {
        String key = key(parser.getParsingContext());
        Integer first = lines.put(key, line);
        if (first != null) {
          throw new InputException(
              place + key + " is already set on line " + first + ". Remove one of the two.");
        }
      }
      ended = parser.getParsingContext().inRoot();
    }
    return lines;
  }

  /** Where a name is expected, 1.10 is not the number 1.1, nor 1_2 twelve. */
  private static @Nullable JsonNode tree(JsonParser parser, NamedSettings names, String source)
      throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    try (TokenBuffer tokens = new TokenBuffer(mapper, false)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if ((token.isNumeric() || token.isBoolean())
            && names.isName(parser.getParsingContext(), parser.getText())) {
          tokens.writeString(parser.getText());
        } else if (token.isNumeric()) {
          requirePlainNumber(
              parser.getText(),
              source + ", line " + parser.currentTokenLocation().getLineNr() + ": ");
          tokens.writeObject(parser.getNumberValue());
        } else {
          tokens.copyCurrentEvent(parser);
        }
      }
      return mapper.readTree(tokens.asParser());
    }
  }

  /** YAML would read 0100 as 64, in base 8. */
  private static void requirePlainNumber(String number, String place) {
    if (number.matches("[+-]?0[\\d_]+")) {
      throw new InputException(
          place + number + " starts with 0. Remove the leading zeros, or put a name in quotes.");
    }
    if (number.matches("(?i)[+-]?\\.(inf|nan)")) {
      throw new InputException(
          place
              + number
              + " is not a finite number. Give one, or leave out a bound that is not wanted.");
    }
  }

  private static int depth(JsonStreamContext context) {
    int depth = 0;
    for (JsonStreamContext level = context; !level.inRoot(); level = level.getParent()) {
      depth++;
    }
    return depth;
  }

  private static String key(JsonStreamContext context) {
    Deque<String> parts = new ArrayDeque<>();
    for (JsonStreamContext level = context; !level.inRoot(); level = level.getParent()) {
      parts.push(
          level.inArray() ? String.valueOf(level.getCurrentIndex() + 1) : level.getCurrentName());
    }
    return String.join(".", parts);
  }

  private static InputException syntaxError(String source, String text, IOException failure) {
    int line = 0;
    String problem = String.valueOf(failure.getMessage());
    if (failure.getCause() instanceof MarkedYAMLException yaml) {
      line = yaml.getProblemMark().getLine() + 1;
      problem = yaml.getProblem();
    } else if (failure instanceof JsonProcessingException json) {
      line = json.getLocation() == null ? 0 : json.getLocation().getLineNr();
      problem =
          json.getOriginalMessage()
              .replaceFirst(
                  "(?s) ?\\((start marker|for \\w+ starting) at.*| \\(not recognized as.*|: enable `.*",
                  "");
    }
    boolean backslash =
        line > 0 && text.lines().skip(line - 1).limit(1).anyMatch(there -> there.contains("\\"));
    return new InputException(
        source
            + (line > 0 ? ", line " + line : "")
            + ": this cannot be read ("
            + problem.lines().findFirst().orElse("")
            + "). "
            + (backslash
                ? InputFiles.SLASHES
                : "Check the brackets, commas and quotes there and just above, and indent with spaces."));
  }
}
