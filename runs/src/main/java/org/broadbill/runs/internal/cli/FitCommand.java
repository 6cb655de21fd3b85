package org.broadbill.runs.internal.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "fit",
    description = "Sample one model.",
    footer = "%nExample:  broadbill fit demo/fit.yaml --out results",
    sortOptions = false,
    abbreviateSynopsis = true)
final class FitCommand extends Subcommand {
  @Mixin private JobFlags flags = new JobFlags();

  @Override
  int run(Invocation call) throws IOException {
    JobRunner runner = new JobRunner(call, flags, new ClusterFlags(), "-run");
    return runner.run(new FitJob(runner.config()));
  }
}
