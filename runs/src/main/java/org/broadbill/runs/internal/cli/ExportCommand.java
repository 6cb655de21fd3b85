package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.broadbill.runs.internal.console.DiagnosisSummary;
import org.broadbill.runs.internal.store.Export;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "A run's draws in the forms that R and Python read.",
    footer = "%nExample:  broadbill export fit-run --format coda --variables 'K,r,B[1990]'",
    sortOptions = false)
final class ExportCommand extends Subcommand {

  @Parameters(
      paramLabel = "RUN",
      description = "The folder of a fit, a grid, a comparison or a projection.")
  private Path path = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "csv|stan|coda",
      description = "For R's posterior (the default), for rstan and cmdstanr, or for coda.")
  private Export.Format format = Export.Format.CSV;

  @Option(
      names = "--variables",
      paramLabel = "NAME,...",
      description = "Whole arrays, such as B, or elements, such as B[1990] (default: all).")
  private List<String> variables = new ArrayList<>();

  @Option(names = "--cell", paramLabel = "N", description = "One cell of a grid, not the average.")
  private @Nullable Integer cell;

  @Option(
      names = "--log-lik",
      description = "The log likelihood of each observation, in place of the variables.")
  private boolean logLikelihood;

  @Mixin private OutputFlags output = new OutputFlags();

  @Override
  int run(Invocation call) throws IOException {
    Export export = new Export(StoredRun.withDraws(path), cell, logLikelihood, variables, format);
    String suffix =
        (cell == null ? "-" : "-cell" + cell + "-") + format.name().toLowerCase(Locale.ROOT);
    Path target = output.target(path.toAbsolutePath().normalize(), suffix);
    try (RunFolder folder = output.begin(target, path.resolve(RunRecord.FILE))) {
      folder.finish(call.writer(folder).export(export));
      DiagnosisSummary.printSize(export.chains(), call.out());
      return call.conclude(folder, export.warnings(), true);
    }
  }
}
