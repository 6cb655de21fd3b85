package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.broadbill.runs.internal.config.Notebook;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.config.SingleConfig;
import org.broadbill.runs.internal.store.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "modes",
    description =
        "Find the modes in length frequencies: the first step of the growth method alone.",
    footer = "%nExample:  broadbill modes demo/fit.yaml --out modes",
    sortOptions = false)
final class ModesCommand extends Subcommand {
  @Parameters(paramLabel = "CONFIG", description = "A YAML or JSON config.")
  private Path path = Path.of("");

  @Mixin private OutputFlags output = new OutputFlags();

  @Override
  int run(Invocation call) throws IOException {
    SingleConfig config = SingleConfig.read(path, SamplerBlock.NONE, null);
    Notebook notes = new Notebook();
    try (RunFolder folder = output.begin(path)) {
      folder.finish(
          call.writer(folder).firstStep(config, config.firstStep(notes), notes.warnings()));
      notes.facts().forEach(call.out()::println);
      return call.conclude(folder, notes.warnings(), true);
    }
  }
}
