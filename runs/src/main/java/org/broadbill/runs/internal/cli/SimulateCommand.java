package org.broadbill.runs.internal.cli;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Numbers;
import org.broadbill.runs.internal.config.Draft;
import org.broadbill.runs.internal.console.ProgressDisplay;
import org.broadbill.runs.internal.console.TextTable;
import org.broadbill.runs.internal.folder.Csv;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.job.SelfTest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description =
        "Write a simulated data set and its truth; with --replicates, also fit several and score the estimates.",
    footer = "%nExample:  broadbill simulate demo/simulate.yaml --seed 1 --replicates 24",
    sortOptions = false,
    abbreviateSynopsis = true)
final class SimulateCommand extends Subcommand {
  private static final int MOST_REPLICATES = 10_000;

  @Parameters(paramLabel = "CONFIG", description = "A YAML or JSON config.")
  private Path path = Path.of("");

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Simulate and fit so many data sets. The first is the one written.")
  private @Nullable Integer replicates;

  @Mixin private OutputFlags output = new OutputFlags();
  @Mixin private SamplerFlags flags = new SamplerFlags();

  @Override
  public Integer call() throws IOException {
    Instant start = Instant.now();
    if (replicates != null && (replicates < 1 || replicates > MOST_REPLICATES)) {
      throw new InputException(
          "--replicates: it is "
              + replicates
              + ". Give a whole number from 1 to "
              + MOST_REPLICATES
              + ".");
    }
    Draft draft = Draft.read(path, flags.block());
    Draft.Replicate first = draft.simulate(1);
    SelfTest test = new SelfTest(List.of(), List.of(), true);
    try (RunFolder folder = output.begin(path)) {
      ResultFiles.writeTables(folder, "", first.tables());
      try (Csv csv = new Csv(folder.file("truth.csv"), "NA")) {
        csv.text("variable").text("value").endRow();
        for (Map.Entry<String, Double> value : first.truth().entrySet()) {
          csv.text(value.getKey()).number(value.getValue()).endRow();
        }
      }
      if (replicates != null) {
        try (ProgressDisplay progress = new ProgressDisplay(err(), draft.quiet())) {
          test = SelfTest.run(draft, replicates, progress);
        }
        test.write(folder);
      }
      folder.finish(
          RunRecord.of(name(), start)
              .withConfig(draft.tree(), draft.sampler().seed(), folder.keep(draft.files()))
              .withVerdict(test.warnings(), replicates == null ? null : test.converged()));
    }
    out()
        .println(
            "Simulated "
                + String.join(" and ", first.tables().keySet())
                + " with seed "
                + draft.sampler().seed()
                + ".");
    if (replicates != null) {
      TextTable table = new TextTable(1);
      table.add("", "truth", "mean of medians", "mean error", "95% intervals that hold it");
      test.scores()
          .forEach(
              score ->
                  table.add(
                      score.variable(),
                      figure(score.truth()),
                      figure(score.median()),
                      Numbers.percent(score.relativeError()),
                      score.covered() + " of " + score.replicates()));
      out().println();
      table.print(out());
    }
    sayWhere(output.target(path));
    warn(test.warnings());
    return test.converged() ? Broadbill.DONE : Broadbill.NOT_CONVERGED;
  }
}
