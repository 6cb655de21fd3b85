package org.broadbill.bench.calibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;

/** Passes a config and its tables through files, which stay so that any fit can be repeated. */
final class Scratch {
  static final Path ROOT = Path.of("bench", "target", "calibration");

  private Scratch() {}

  static Cell read(String name, String config, Map<String, String> tables) {
    try {
      Path folder = Files.createDirectories(ROOT.resolve(name));
      for (Map.Entry<String, String> table : tables.entrySet()) {
        Files.writeString(folder.resolve(table.getKey()), table.getValue());
      }
      Path file = Files.writeString(folder.resolve("fit.yaml"), config);
      return Config.read(file, SamplerBlock.NONE).cells().get(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
