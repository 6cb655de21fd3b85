package org.broadbill.runs.internal.cli;

import java.io.IOException;
import org.broadbill.runs.internal.config.BatchConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "batch",
    description = "Fit each of a config's scenarios for itself: sensitivity runs, or many stocks.",
    footer = "%nExample:  broadbill batch demo/batch.yaml --out results",
    sortOptions = false,
    abbreviateSynopsis = true)
final class BatchCommand extends Subcommand {
  @Mixin private JobFlags flags = new JobFlags();
  @Mixin private ClusterFlags cluster = new ClusterFlags();

  @Override
  int run(Invocation call) throws IOException {
    JobRunner runner = new JobRunner(call, flags, cluster, "-run");
    BatchConfig config = runner.batchConfig();
    if (cluster.submits()) {
      config.requireOneSeed(
          "--slurm gives every scenario one seed. Remove this change, or run the batch on one machine.");
    }
    return runner.runOrDivide(new BatchJob(config));
  }
}
