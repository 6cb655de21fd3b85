package org.broadbill.runs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;

/** Sets up a config file with some of its settings changed. */
final class Variants {
  private Variants() {}

  static Cell cell(Path config, String settings) throws IOException {
    return Config.of(
            "case",
            Cases.with(Cases.yaml(Files.readString(config)), settings),
            config::resolveSibling,
            SamplerBlock.NONE)
        .cells()
        .get(0);
  }
}
