package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.broadbill.runs.internal.draws.Chains;
import org.broadbill.runs.internal.draws.CodaExport;
import org.broadbill.runs.internal.draws.RunChains;
import org.broadbill.runs.internal.draws.SampledCovariance;
import org.broadbill.runs.internal.draws.StanExport;
import org.broadbill.runs.internal.draws.VariableSelection;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.folder.StoredRun;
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
  enum Format {
    CSV,
    STAN,
    CODA
  }

  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path path = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "csv|stan|coda",
      description = "For R's posterior (the default), for rstan and cmdstanr, or for coda.")
  private Format format = Format.CSV;

  @Option(
      names = "--variables",
      paramLabel = "NAME,...",
      description = "Whole arrays, such as B, or elements, such as B[1990] (default: all).")
  private List<String> variables = new ArrayList<>();

  @Option(names = "--cell", paramLabel = "N", description = "One cell of a grid, not the average.")
  private @Nullable Integer cell;

  @Mixin private OutputFlags output = new OutputFlags();

  @Override
  public Integer call() throws IOException {
    Instant start = Instant.now();
    StoredRun run = StoredRun.open(path);
    Chains all = RunChains.read(run, cell);
    Chains chains = VariableSelection.of(all, variables);
    String form = format.name().toLowerCase(Locale.ROOT);
    String suffix = (cell == null ? "-" : "-cell" + cell + "-") + form;
    Path target = output.target(path.toAbsolutePath().normalize(), suffix);
    List<String> warnings = warnings(run, chains);
    try (RunFolder folder = output.begin(target, path.resolve(RunRecord.FILE))) {
      switch (format) {
        case CSV -> ResultFiles.writeDraws(folder.file(ResultFiles.DRAWS), chains.draws());
        case STAN ->
            StanExport.write(
                folder, chains, run.record(), () -> SampledCovariance.of(run, cell, all));
        case CODA -> CodaExport.write(folder, chains);
      }
      folder.finish(RunRecord.of(name(), start).withVerdict(warnings, null));
    }
    out()
        .println(
            "Chains: %s. Draws a chain: %s%s. Variables: %s."
                .formatted(
                    chains.draws().chains(),
                    chains.draws().iterations(),
                    chains.averaged() ? ", resampled by weight from the models averaged" : "",
                    chains.variables().size()));
    sayWhere(target);
    warn(warnings);
    return Broadbill.DONE;
  }

  private static List<String> warnings(StoredRun run, Chains chains) {
    List<String> warnings = new ArrayList<>();
    if (!run.record().path("converged").asBoolean(true)) {
      warnings.add("This run did not converge. 'broadbill diagnose' says what to do.");
    }
    List<String> partial =
        chains.variables().stream()
            .filter(
                name ->
                    Arrays.stream(chains.draws().of(name))
                        .flatMapToDouble(Arrays::stream)
                        .anyMatch(Double::isNaN))
            .toList();
    if (!partial.isEmpty()) {
      warnings.add(
          "Variables that are NaN in some draws: %s, such as %s. Some R functions stop at these; --variables leaves them out."
              .formatted(partial.size(), partial.get(0)));
    }
    return warnings;
  }
}
