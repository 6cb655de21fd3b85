package org.broadbill.runs.internal.cli;

import java.nio.file.Path;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.console.ConfigSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Read a config and its tables and say what was understood, without fitting.",
    footer = "%nExample:  broadbill check demo/grid.yaml")
final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "CONFIG", description = "A YAML or JSON config.")
  private Path path = Path.of("");

  @Override
  int run(Invocation call) {
    Config config = Config.read(path, SamplerBlock.NONE);
    ConfigSummary.print(config, call.out());
    call.warn(config.warnings());
    return Broadbill.DONE;
  }
}
