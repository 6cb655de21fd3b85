package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.store.Plan;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.ShareSet;
import org.broadbill.runs.internal.workflow.BatchFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description =
        "Check the shares that --shard made, and join them into the run that one machine would have given.",
    footer = "%nExample:  broadbill merge grid-run-1-of-2 grid-run-2-of-2 --out grid-run")
final class MergeCommand extends Subcommand {
  @Parameters(
      paramLabel = "SHARE",
      arity = "1..*",
      description = "The shares' folders, or a folder that holds them.")
  private List<Path> paths = List.of();

  @Mixin private OutputFlags output = new OutputFlags();

  @Override
  int run(Invocation call) throws IOException {
    ShareSet shares = ShareSet.open(paths);
    Plan plan = shares.plan();
    if (!Objects.equals(plan.choices().get(Plugins.FLAG), call.plugins().checksums())) {
      throw new InputException(
          "The shares were made with other plug-ins. Give the same --plugin jars as they had.");
    }
    if (!List.of("grid", BatchFit.COMMAND, "retro", "simulate").contains(plan.command())) {
      throw new InputException(paths.get(0) + " is damaged. Run that share again.");
    }
    try (RunFolder folder =
        output.merge(output.target(Path.of(plan.command()), "-merged"), shares)) {
      try {
        folder.follow(plan);
        shares.copyInto(folder);
        return join(shares, folder, call);
      } catch (InputException e) {
        folder.abandon();
        throw e;
      }
    }
  }

  /** The job of the shares finds all its pieces done. */
  private static int join(ShareSet shares, RunFolder folder, Invocation call) throws IOException {
    Plan plan = shares.plan();
    if (plan.command().equals("simulate")) {
      return SimulationJob.merge(shares, folder, call);
    }
    Job job =
        switch (plan.command()) {
          case "grid" -> new GridJob(shares.config(), GridJob.termsOf(plan.choices()));
          case BatchFit.COMMAND -> new BatchJob(shares.batchConfig());
          default -> new RetroJob(shares.config(), RetroJob.termsOf(plan.choices()));
        };
    call.warn(job.warnings());
    return job.complete(folder, call);
  }
}
