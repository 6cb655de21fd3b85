package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.DoubleConsumer;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.Notebook;
import org.broadbill.runs.internal.console.ClosingSummary;
import org.broadbill.runs.internal.console.ProgressDisplay;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.job.Outcome;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What {@code fit} and {@code grid} share: read, sample, write, and sum up. */
abstract class SamplingCommand extends Subcommand {
  @Parameters(paramLabel = "CONFIG", description = "A YAML or JSON config.")
  private Path path = Path.of("");

  @Mixin private OutputFlags output = new OutputFlags();
  @Mixin private SamplerFlags flags = new SamplerFlags();

  /** Refuses a config that is meant for another command. */
  abstract void accept(Config config);

  abstract Outcome run(Config config, RunFolder folder, DoubleConsumer progress) throws IOException;

  @Override
  public final Integer call() throws IOException {
    Instant start = Instant.now();
    Config config = Config.read(path, flags.block());
    accept(config);
    Outcome outcome;
    try (RunFolder folder = output.begin(path)) {
      warn(config.distinct(Notebook::warnings));
      try (ProgressDisplay progress = new ProgressDisplay(err(), config.cells().get(0).quiet())) {
        outcome = run(config, folder, progress);
      }
      RunRecord record =
          RunRecord.of(name(), start)
              .withConfig(
                  config.resolved(),
                  config.cells().get(0).sampler().seed(),
                  folder.keep(config.files()));
      folder.finish(outcome.record(record, config.cells(), config.distinct(Notebook::warnings)));
    }
    new ClosingSummary(config.cells(), outcome, out()).print();
    sayWhere(output.target(path));
    warn(outcome.warnings());
    return outcome.converged() ? Broadbill.DONE : Broadbill.NOT_CONVERGED;
  }
}
