package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.broadbill.runs.internal.config.Families;
import org.broadbill.runs.internal.console.ComparisonSummary;
import org.broadbill.runs.internal.formats.FileBytes;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.FitTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "weights",
    description = "BIC weights and averages from a table of fits made anywhere.",
    footer = "%nExample:  broadbill weights fits.csv --where scenario=single --model production",
    sortOptions = false)
final class WeightsCommand extends Subcommand {
  @Parameters(
      paramLabel = "TABLE",
      description = "A row a fit: bic, and any of prior_weight, mean_<v> and sd_<v>.")
  private Path path = Path.of("");

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Use only these rows. BIC compares fits to the same data alone.")
  private Map<String, String> where = new LinkedHashMap<>();

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "Add this model's reference points, from the averaged parameters.")
  private @Nullable String model;

  @Mixin private TableFlags form = new TableFlags();
  @Mixin private OutputFlags output = new OutputFlags();

  @Override
  int run(Invocation call) throws IOException {
    byte[] bytes = FileBytes.read(path);
    FitTable weighed = FitTable.of(form.read(bytes, path), where);
    FitTable fits = model == null ? weighed : weighed.withPlugIn(Families.named(model));
    try (RunFolder folder = output.begin(path)) {
      folder.finish(call.writer(folder).weights(path.toString(), bytes, fits));
      ComparisonSummary.print(fits, call.out());
      return call.conclude(folder, WarningText.of(fits.warnings()), true);
    }
  }
}
