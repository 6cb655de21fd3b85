package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Optional;
import org.broadbill.runs.internal.workflow.Retrospective;
import org.broadbill.runs.internal.workflow.Weighting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "retro",
    description =
        "Refit without the last years, or without each index: Mohn's rho and hindcast skill.",
    footer = "%nExample:  broadbill retro demo/fit.yaml --peels 5 --leave-out",
    sortOptions = false,
    abbreviateSynopsis = true)
final class RetroCommand extends Subcommand {
  @Mixin private JobFlags flags = new JobFlags();

  @Option(
      names = "--peels",
      paramLabel = "N",
      description = "Years to take off, one at a time (default: 5).")
  private @Nullable Integer peels;

  @Option(names = "--leave-out", description = "Also refit without each index in turn.")
  private boolean leaveOut;

  @Option(
      names = "--optimize",
      description =
          "Find each fit's mode in place of sampling it, which is much faster for a large model.")
  private boolean optimize;

  @Option(
      names = "--weights",
      paramLabel = "KIND",
      description = "For a grid, the weights of each average, as in 'broadbill grid'.")
  private @Nullable Weighting weights;

  @Mixin private ClusterFlags cluster = new ClusterFlags();

  @Override
  int run(Invocation call) throws IOException {
    JobRunner runner = new JobRunner(call, flags, cluster, "-retro");
    Retrospective.Terms earlier = RetroJob.termsOf(runner.earlierChoices());
    var terms =
        new Retrospective.Terms(
            requireNonNullElse(peels, earlier.peels()),
            leaveOut || earlier.leaveOut(),
            optimize || earlier.optimize(),
            Optional.ofNullable(weights).or(earlier::weighting));
    return runner.runOrDivide(new RetroJob(runner.config(), terms));
  }
}
