package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.broadbill.runs.internal.config.Notebook;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.config.SingleConfig;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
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
  public Integer call() throws IOException {
    Instant start = Instant.now();
    SingleConfig single = SingleConfig.read(path, SamplerBlock.NONE, null);
    Notebook notes = new Notebook();
    try (RunFolder folder = output.begin(path)) {
      ResultFiles.writeTables(folder, "", single.firstStep(notes));
      folder.finish(
          RunRecord.of(name(), start)
              .withConfig(single.tree(), null, folder.keep(single.files()))
              .withVerdict(notes.warnings(), null));
    }
    notes.facts().forEach(out()::println);
    sayWhere(output.target(path));
    warn(notes.warnings());
    return Broadbill.DONE;
  }
}
