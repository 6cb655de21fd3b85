package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.util.function.DoubleConsumer;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.job.FitJob;
import org.broadbill.runs.internal.job.Outcome;
import picocli.CommandLine.Command;

@Command(
    name = "fit",
    description = "Sample one model.",
    footer = "%nExample:  broadbill fit demo/fit.yaml --out results",
    sortOptions = false,
    abbreviateSynopsis = true)
final class FitCommand extends SamplingCommand {
  @Override
  void accept(Config config) {
    if (config.isGrid()) {
      throw new InputException(
          config.source()
              + " has a grid, and fit samples one model. Use 'broadbill grid', or remove the key 'grid'.");
    }
  }

  @Override
  Outcome run(Config config, RunFolder folder, DoubleConsumer progress) throws IOException {
    return FitJob.run(config.cells().get(0), folder, progress);
  }
}
