package org.broadbill.runs.internal.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Supplier;

/** The results of a run's refits or replicates, a file each, so that none is done twice. */
public record Pieces(RunFolder folder) {
  static final String FOLDER = "pieces";

  /** The stored result of this number, or else a new one. */
  public <T extends Record> T of(int number, Class<T> type, Supplier<T> work) {
    try {
      Path file = folder.file(FOLDER + "/" + number + ".json");
      try {
        return Json.read(file, type);
      } catch (IOException missingOrDamaged) {
        T result = work.get();
        Json.write(file, result);
        return result;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For a whole run, whose own files now hold all that they did. */
  public void discard() throws IOException {
    Disk.delete(folder.file(FOLDER));
  }
}
