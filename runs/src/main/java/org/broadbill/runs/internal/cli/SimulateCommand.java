package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.workflow.SimulatedData;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description =
        "Simulate data from a config's priors or design, or from a fit; with --replicates, also refit several and score the estimates.",
    footer = "%nExample:  broadbill simulate fit-run --seed 1 --replicates 24",
    sortOptions = false,
    abbreviateSynopsis = true)
final class SimulateCommand extends Subcommand {
  @Mixin private JobFlags flags = new JobFlags();

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Simulate and fit so many data sets. The first is the one written.")
  private @Nullable Integer replicates;

  @Option(names = "--no-fit", description = "Write all the replicates, and fit none.")
  private boolean noFit;

  @Mixin private ClusterFlags cluster = new ClusterFlags();

  @Override
  int run(Invocation call) throws IOException {
    JobRunner runner =
        new JobRunner(call, flags, cluster, Files.isDirectory(flags.input) ? "-selftest" : "-run");
    SimulationJob.Terms terms = terms(SimulationJob.Terms.of(runner.earlierChoices()));
    return runner.runOrDivide(SimulationJob.of(flags.input, terms, runner, call));
  }

  private SimulationJob.Terms terms(SimulationJob.Terms earlier) {
    int count = requireNonNullElse(replicates, earlier.replicates());
    var terms = new SimulationJob.Terms(count, noFit || earlier.noFit());
    if (count > SimulatedData.MOST_REPLICATES
        || (count < 1 && (replicates != null || terms.noFit()))) {
      throw new InputException(
          "--replicates: give a whole number from 1 to " + SimulatedData.MOST_REPLICATES + ".");
    }
    if (cluster.divides() && !terms.fits()) {
      throw new InputException("Only fits can be shared out. Give --replicates, without --no-fit.");
    }
    return terms;
  }
}
