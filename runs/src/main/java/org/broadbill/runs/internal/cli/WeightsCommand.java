package org.broadbill.runs.internal.cli;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.runs.internal.config.Families;
import org.broadbill.runs.internal.config.InputFiles;
import org.broadbill.runs.internal.console.TextTable;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.job.FitTable;
import org.broadbill.runs.internal.job.Weighting;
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
  public Integer call() throws IOException {
    Instant start = Instant.now();
    byte[] bytes = InputFiles.bytes(path);
    FitTable fits = FitTable.of(form.read(bytes, path), where);
    Optional<ModelFamily<?>> family = Optional.ofNullable(model).map(Families::named);
    Map<String, Double> plugIn = family.map(fits::plugIn).orElse(Map.of());
    if (model != null && plugIn.isEmpty()) {
      throw new InputException(
          path
              + " does not give the reference points of '"
              + model
              + "': a parameter has no mean_ column, or an impossible average. Correct the table, or leave out --model.");
    }
    List<String> warnings =
        Stream.concat(fits.warnings().stream(), family.flatMap(fits::doubtOfCase).stream())
            .toList();
    try (RunFolder folder = output.begin(path)) {
      fits.write(folder, plugIn);
      List<RunRecord.Input> inputs = List.of(folder.keep(1, path.toString(), bytes));
      folder.finish(
          RunRecord.of(name(), start)
              .withConfig(null, null, inputs)
              .withResults(null, Weighting.BIC.label(), null, null)
              .withVerdict(warnings, null));
    }
    TextTable table = new TextTable(1);
    table.add("", "mean", "sd");
    fits.averages()
        .forEach((name, average) -> table.add(name, figure(average.mean()), figure(average.sd())));
    plugIn.forEach((name, value) -> table.add(name + " (plug-in)", figure(value)));
    out().println("Average of " + fits.rows().size() + " fits, with BIC weights");
    table.print(out());
    sayWhere(output.target(path));
    warn(warnings);
    return Broadbill.DONE;
  }
}
