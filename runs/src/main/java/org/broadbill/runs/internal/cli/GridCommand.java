package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.util.function.DoubleConsumer;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.job.GridJob;
import org.broadbill.runs.internal.job.Outcome;
import org.broadbill.runs.internal.job.Weighting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "grid",
    description = "Sample every cell of a config's grid, weigh the cells and average them.",
    footer = "%nExample:  broadbill grid demo/grid.yaml --out results",
    sortOptions = false,
    abbreviateSynopsis = true)
final class GridCommand extends SamplingCommand {
  @Option(
      names = "--weights",
      paramLabel = "bic|bic_per_draw|prior",
      description = "The weights of the average (default: bic).")
  private Weighting weights = Weighting.BIC;

  @Override
  void accept(Config config) {
    if (!config.isGrid()) {
      throw new InputException(
          config.source()
              + " has no grid. Add the key 'grid' with a line such as priors.r.mean: [0.3, 0.5], or use 'broadbill fit'.");
    }
  }

  @Override
  Outcome run(Config config, RunFolder folder, DoubleConsumer progress) throws IOException {
    return GridJob.run(config.cells(), weights, folder, progress);
  }
}
