package org.broadbill.runs.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.broadbill.runs.internal.config.BatchConfig;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.console.ConfigSummary;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.BatchFit;
import org.broadbill.runs.internal.workflow.Warning;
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
    BatchConfig batch = BatchConfig.read(path, SamplerBlock.NONE, null);
    List<Warning> mistakes = BatchFit.mistakes(batch);
    if (!mistakes.isEmpty()) {
      WarningText.of(mistakes).forEach(mistake -> call.err().println("Error: " + mistake));
      return Broadbill.WRONG_INPUT;
    }
    Config config = batch.whole();
    ConfigSummary.print(config, call.out());
    call.warn(config.warnings());
    return Broadbill.DONE;
  }
}
