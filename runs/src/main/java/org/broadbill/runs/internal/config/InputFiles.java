package org.broadbill.runs.internal.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.table.TableReader;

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
    final Table table;

    private File(String name, byte[] bytes, Table table) {
      this.name = name;
      this.bytes = bytes;
      this.table = table;
    }
  }

  private final Function<String, Path> locate;
  private final Map<Path, File> files = new LinkedHashMap<>();

  /** Finds each name with the given function. */
  public InputFiles(Function<String, Path> locate) {
    this.locate = locate;
  }

  /** Every file that has been read. */
  public synchronized List<File> all() {
    return List.copyOf(files.values());
  }

  synchronized Table table(String name) {
    Path path;
    try {
      path = locate.apply(name);
    } catch (InvalidPathException e) {
      throw new InputException("'" + name + "' is not a possible file name. Correct it.");
    }
    if (!Files.exists(path)) {
      throw InputException.atKey(
          "",
          "there is no file "
              + path
              + ". "
              + (name.contains("\\")
                  ? SLASHES
                  : "Correct the name; paths are relative to the config's folder."));
    }
    return files.computeIfAbsent(
            path.toAbsolutePath().normalize(),
            key -> {
              byte[] bytes = bytes(path);
              return new File(name, bytes, TableReader.read(bytes, path.toString()));
            })
        .table;
  }

  synchronized String nameOf(Table table) {
    return files.values().stream()
        .filter(file -> file.table.equals(table))
        .findFirst()
        .map(file -> file.name)
        .orElse(table.source());
  }

  /** A whole file that the user named. */
  public static byte[] bytes(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new InputException(
          Files.isDirectory(path)
              ? path + " is a folder. Name a file in it."
              : "There is no file " + path + ". Check the name and the folder.");
    }
    try {
      return Files.readAllBytes(path);
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be read. Check its permissions, and close any program that holds it.");
    }
  }
}
