package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.InputException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;

/**
 * YAML in which an alias reads as the value that it names. Jackson's own form of this misreads an
 * alias inside an anchor.
 */
final class YamlWithAliases extends YAMLFactory {
  private static final long serialVersionUID = 1L;
  static final String MERGE = "<<";

  private final String source;

  YamlWithAliases(String source) {
    this.source = source;
    enable(YAMLParser.Feature.PARSE_BOOLEAN_LIKE_WORDS_AS_STRINGS);
    enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL);
  }

  /** Gives each map the keys of the one under its {@code <<}, where it has none of its own. */
  static void merge(JsonNode node) {
    node.forEach(YamlWithAliases::merge);
    if (node instanceof ObjectNode map && map.get(MERGE) instanceof ObjectNode inherited) {
      map.remove(MERGE);
      inherited.forEachEntry(map::putIfAbsent);
    }
  }

  @Override
  protected YAMLParser _createParser(Reader reader, IOContext context) {
    return new Expanding(context, reader);
  }

  private record Anchored(String name, int depth, List<Event> events) {}

  private final class Expanding extends YAMLParser {
    private final Map<String, List<Event>> values = new HashMap<>();
    private final Deque<Anchored> open = new ArrayDeque<>();
    private final Deque<Event> replay = new ArrayDeque<>();
    private int depth;

    Expanding(IOContext context, Reader reader) {
      super(
          context,
          _parserFeatures,
          _yamlParserFeatures,
          _loaderOptions,
          YamlWithAliases.this._objectCodec,
          reader);
    }

    @Override
    protected Event getEvent() throws IOException {
      Event event = replay.isEmpty() ? read() : replay.remove();
      open.forEach(anchored -> anchored.events.add(event));
      depth +=
          event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
      if (!open.isEmpty() && open.element().depth == depth) {
        values.put(open.element().name, open.pop().events);
      }
      return event;
    }

    private Event read() throws IOException {
      Event event = super.getEvent();
      if (event instanceof AliasEvent alias) {
        List<Event> value = values.get(alias.getAnchor());
        if (value == null) {
          throw new InputException(
              "%s, line %s: no value above is marked &%s. Mark one, or put a name that starts with * in quotes."
                  .formatted(source, alias.getStartMark().getLine() + 1, alias.getAnchor()));
        }
        replay.addAll(value);
        return replay.remove();
      }
      if (event instanceof NodeEvent node && node.getAnchor() != null) {
        open.push(new Anchored(node.getAnchor(), depth, new ArrayList<>()));
      }
      return event;
    }
  }
}
