package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.core.InputFile;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.formats.FileBytes;
import org.broadbill.runs.internal.formats.TableForm;
import org.broadbill.runs.internal.formats.TableReader;
import org.broadbill.runs.internal.formats.Text;

/**
 * The tables that a config names. Each file is read once, and its bytes are kept for the run
 * folder.
 */
public final class InputFiles {
  static final String SLASHES = "Write paths with / in place of \\, on Windows too.";

  /** A file under the name that the config gives it. */
  public static final class File {
    public final String name;
    public final byte[] bytes;

    private final Map<TableForm, Table> tables = new HashMap<>();

    private File(String name, byte[] bytes) {
      this.name = name;
      this.bytes = bytes;
    }
  }

  private final Function<String, Path> locate;
  private final Map<String, byte[]> inMemory;
  private final Map<Path, File> files = new LinkedHashMap<>();

  /** How the config first named each table. */
  private final Map<Table, JsonNode> entries = new HashMap<>();

  /** Finds each name with the given function. */
  public InputFiles(Function<String, Path> locate) {
    this(locate, Map.of());
  }

  /** With some files that are not on any disk, by their names. */
  InputFiles(Function<String, Path> locate, Map<String, byte[]> inMemory) {
    this.locate = locate;
    this.inMemory = inMemory;
  }

  /** Every file that has been read. */
  public synchronized List<File> all() {
    return List.copyOf(files.values());
  }

  /** With only the files that a config names, once it has had its tables written back into it. */
  synchronized InputFiles namedIn(JsonNode config) {
    InputFiles named = new InputFiles(locate, inMemory);
    named.addNamed(config, files);
    return named;
  }

  private synchronized void addNamed(JsonNode node, Map<Path, File> all) {
    node.forEach(child -> addNamed(child, all));
    if (node.isTextual()) {
      all.forEach(
          (path, file) -> {
            if (file.name.equals(node.textValue())) {
              files.put(path, file);
            }
          });
    }
  }

  synchronized InputFile open(String name, TableForm form, JsonNode entry) {
    byte[] held = inMemory.get(name);
    Path path;
    try {
      path = held == null ? locate.apply(name) : Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException("'" + name + "' is not a possible file name. Correct it.");
    }
    if (held == null && !Files.exists(path)) {
      throw InputException.atKey(
          "",
          "there is no file "
              + path
              + ". "
              + (name.contains("\\")
                  ? SLASHES
                  : "Correct the name; paths are relative to the config's folder."));
    }
    File file =
        files.computeIfAbsent(
            path.toAbsolutePath().normalize(),
            key -> new File(name, held == null ? FileBytes.read(path) : held));
    // A stored run finds its copy by the file's first name.
    return new Opened(
        file,
        path.toString(),
        form,
        entry.isObject()
            ? entry.<ObjectNode>deepCopy().put("file", file.name)
            : JsonNodeFactory.instance.textNode(file.name));
  }

  JsonNode entryOf(InputFile file) {
    return file instanceof Opened opened
        ? opened.entry
        : JsonNodeFactory.instance.textNode(file.source());
  }

  synchronized JsonNode entryOf(Table table) {
    return entries.getOrDefault(table, JsonNodeFactory.instance.textNode(table.source()));
  }

  /** A file as one entry of the config names it. */
  private final class Opened implements InputFile {
    private final File file;
    private final String source;
    private final TableForm form;
    private final JsonNode entry;

    Opened(File file, String source, TableForm form, JsonNode entry) {
      this.file = file;
      this.source = source;
      this.form = form;
      this.entry = entry;
    }

    @Override
    public String source() {
      return source;
    }

    @Override
    public String text() {
      return Text.decode(file.bytes, source, form.encoding());
    }

    @Override
    public Table table() {
      synchronized (InputFiles.this) {
        Table table =
            file.tables.computeIfAbsent(form, key -> TableReader.read(file.bytes, source, form));
        entries.putIfAbsent(table, entry);
        return table;
      }
    }
  }
}
