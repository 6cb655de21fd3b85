package org.broadbill.runs.internal.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.broadbill.core.InputException;

/** Reads the files that users name, and says why one cannot be read. */
public final class FileBytes {
  private FileBytes() {}

  /** The whole file. */
  public static byte[] read(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new InputException(
          Files.isDirectory(path)
              ? path + " is a folder. Name a file in it."
              : "There is no file " + path + ". Check the name and the folder.");
    }
    try {
      Limits.require(
          (Files.size(path) + (1 << 20) - 1) >> 20, Limits.FILE_MEGABYTES, path.toString(), "MB");
      return Files.readAllBytes(path);
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be read. Check its permissions, and close any program that holds it.");
    }
  }
}
