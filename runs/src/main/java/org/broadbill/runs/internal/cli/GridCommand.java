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
      paramLabel = "KIND",
      description =
          "The weights of the average: bic (default), bic_per_draw, evidence, stacking or prior.")
  private Weighting weights = Weighting.BIC;

  @Option(
      names = "--method",
      paramLabel = "auto|cells|pooled",
      description =
          "Sample each cell, or sample once and reweight (default: auto, which pools where it can).")
  private GridJob.Method method = GridJob.Method.AUTO;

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
    return GridJob.run(config.cells(), method, weights, folder, progress);
  }
}
