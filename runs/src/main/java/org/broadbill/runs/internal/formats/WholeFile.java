package org.broadbill.runs.internal.formats;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.broadbill.core.Checkpoints;

/** Writes a file so that it appears complete or not at all. */
public final class WholeFile {
  private WholeFile() {}

  public static void write(Path file, Checkpoints.Content<OutputStream> content)
      throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".draft");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
        content.transfer(out);
      }
      Disk.flush(draft);
      Disk.rename(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Disk.delete(draft);
    }
  }
}
