package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.console.OptimumSummary;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.Optimized;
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
  int run(Invocation call) throws IOException {
    Config config = Config.read(path, SamplerBlock.ofSeed(seed));
    Optimized.check(config, starts);
    try (RunFolder folder = output.begin(output.target(path, "-optimum"), path)) {
      call.warn(config.first().notes().warnings());
      Optimized result = Optimized.of(config, starts);
      call.finish(
          folder,
          call.writer(folder).optimum(config, result),
          config.first().report() && !noReport);
      OptimumSummary.print(result, call.out());
      return call.conclude(
          folder, WarningText.of(result.search().warnings()), result.search().converged());
    }
  }
}
