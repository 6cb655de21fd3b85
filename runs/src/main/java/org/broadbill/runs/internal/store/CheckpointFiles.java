package org.broadbill.runs.internal.store;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.broadbill.core.Checkpoints;
import org.broadbill.runs.internal.formats.WholeFile;

/**
 * The states of one sampler run, a file each. They are framed as gzip for its checksum, but not
 * compressed.
 */
record CheckpointFiles(Path folder, String prefix) implements Checkpoints {
  static final String FOLDER = "checkpoint";
  private static final int BUFFER = 1 << 16;

  @Override
  public Duration interval() {
    return Duration.ofMillis(Long.getLong("broadbill.checkpoint.millis", 5000));
  }

  @Override
  public void save(String name, Content<OutputStream> content) throws IOException {
    WholeFile.write(
        file(name),
        raw -> {
          try (OutputStream out = new BufferedOutputStream(new Framed(raw), BUFFER)) {
            content.transfer(out);
          }
        });
  }

  @Override
  public void load(String name, Content<InputStream> content) throws IOException {
    if (isSound(name)) {
      try (InputStream in = open(name)) {
        content.transfer(in);
      }
    }
  }

  private boolean isSound(String name) {
    try (InputStream in = open(name)) {
      in.transferTo(OutputStream.nullOutputStream());
      return true;
    } catch (IOException missingOrDamaged) {
      return false;
    }
  }

  private InputStream open(String name) throws IOException {
    InputStream raw = Files.newInputStream(file(name));
    try {
      return new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private Path file(String name) {
    return folder.resolve(prefix + "-" + name);
  }

  private static final class Framed extends GZIPOutputStream {
    Framed(OutputStream out) throws IOException {
      super(out, BUFFER);
      def.setLevel(Deflater.NO_COMPRESSION);
    }
  }
}
