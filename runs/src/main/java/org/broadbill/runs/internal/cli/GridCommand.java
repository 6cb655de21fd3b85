package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.workflow.GridFit;
import org.broadbill.runs.internal.workflow.Weighting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "grid",
    description = "Sample every cell of a config's grid, weigh the cells and average them.",
    footer = "%nExample:  broadbill grid demo/grid.yaml --out results",
    sortOptions = false,
    abbreviateSynopsis = true)
final class GridCommand extends Subcommand {
  @Mixin private JobFlags flags = new JobFlags();

  @Option(
      names = "--weights",
      paramLabel = "KIND",
      description =
          "The weights of the average: bic (default), bic_per_draw, evidence, stacking or prior; with --optimize, aic (default) or prior.")
  private @Nullable Weighting weights;

  @Option(
      names = "--method",
      paramLabel = "auto|cells|pooled",
      description =
          "Sample each cell, or sample once and reweight (default: auto, which pools where it can).")
  private GridFit.@Nullable Method method;

  @Option(
      names = "--optimize",
      description = "Find each cell's mode in place of sampling it, and weigh the cells by AIC.")
  private boolean optimize;

  @Mixin private ClusterFlags cluster = new ClusterFlags();

  @Override
  int run(Invocation call) throws IOException {
    JobRunner runner = new JobRunner(call, flags, cluster, "-run");
    if (optimize || runner.earlierChoices().containsKey("--optimize")) {
      if (cluster.divides() || method != null) {
        throw new InputException(
            "--optimize samples nothing and runs in one process. Remove --method, --shard and --slurm.");
      }
      return runner.run(new OptimaJob(runner.config(), requireNonNullElse(weights, Weighting.AIC)));
    }
    GridFit.Terms terms = terms(GridJob.termsOf(runner.earlierChoices()));
    return runner.runOrDivide(new GridJob(runner.config(), terms));
  }

  private GridFit.Terms terms(GridFit.Terms earlier) {
    if (cluster.divides() && method == GridFit.Method.POOLED) {
      throw new InputException(
          "--method pooled is one run, and shares go cell by cell. Remove it.");
    }
    return new GridFit.Terms(
        cluster.divides() ? GridFit.Method.CELLS : requireNonNullElse(method, earlier.method()),
        requireNonNullElse(weights, earlier.weighting()));
  }
}
