package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Optimum;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.console.OptimumSummary;
import org.broadbill.runs.internal.folder.PackedDraws;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.job.Optimized;
import org.broadbill.runs.internal.job.Residuals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "optimize",
    description = "Find the mode and its standard errors, with latent states integrated out.",
    footer = "%nExample:  broadbill optimize demo/fit.yaml --starts 10 --out mode",
    sortOptions = false)
final class OptimizeCommand extends Subcommand {
  private static final int MOST_STARTS = 10_000;

  @Parameters(paramLabel = "CONFIG", description = "A YAML or JSON config.")
  private Path path = Path.of("");

  @Option(names = "--no-report", description = "Write no HTML report.")
  private boolean noReport;

  @Mixin private OutputFlags output = new OutputFlags();

  @Option(
      names = "--starts",
      paramLabel = "N",
      description =
          "Full searches (default: 1). The first follows a quick search for all modes; the others start from random points.")
  private Integer starts = 1;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Makes the starts repeatable (default: the config's, or drawn and recorded).")
  private @Nullable Long seed;

  @Override
  public Integer call() throws IOException {
    Instant start = Instant.now();
    Config config = read();
    Cell cell = config.cells().get(0);
    Optimized result;
    OptimumSummary summary;
    try (RunFolder folder = output.begin(output.target(path, "-optimum"), path)) {
      warn(cell.notes().warnings());
      result = Optimized.of(cell, starts);
      Optimum optimum = result.optimum();
      summary = new OptimumSummary(cell, result, starts);
      ResultFiles.writeTables(folder, "", cell.tables());
      ResultFiles.writeEstimates(folder.file(ResultFiles.ESTIMATES), optimum.estimates());
      if (optimum.approximation().isPresent()) {
        PackedDraws.write(folder.file(ResultFiles.APPROXIMATION), optimum.approximation().get());
        Residuals.write(folder, cell, optimum.values(), optimum.approximation().get());
      }
      List<String> warnings =
          Stream.concat(cell.notes().warnings().stream(), result.warnings().stream()).toList();
      finish(
          folder,
          RunRecord.of(name(), start)
              .withConfig(config.resolved(), cell.sampler().seed(), folder.keep(config.files()))
              .withResults(null, null, null, summary.findings())
              .withSearch(
                  new RunRecord.Search(
                      optimum.objective(), optimum.maxGradient(), starts, optimum.optima()))
              .withModes(result.modes().records())
              .withVerdict(warnings, result.converged()),
          cell.report() && !noReport,
          config,
          null);
    }
    summary.print(out());
    sayWhere(output.target(path, "-optimum"));
    warn(result.warnings());
    return result.converged() ? Broadbill.DONE : Broadbill.NOT_CONVERGED;
  }

  private Config read() {
    if (starts < 1 || starts > MOST_STARTS) {
      throw new InputException(
          "--starts: it is " + starts + ". Give a whole number from 1 to " + MOST_STARTS + ".");
    }
    Config config = Config.read(path, SamplerBlock.ofSeed(seed));
    if (config.isGrid()) {
      throw new InputException(
          config.source()
              + " has a grid, and optimize takes one model. Use 'broadbill grid', or remove the key 'grid'.");
    }
    return config;
  }
}
