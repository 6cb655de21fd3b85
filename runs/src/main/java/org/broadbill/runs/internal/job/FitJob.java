package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.Summary;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;

/** Samples one model and writes its draws and summary. */
public final class FitJob {
  private FitJob() {}

  public static Outcome run(Cell cell, RunFolder folder, DoubleConsumer progress)
      throws IOException {
    Model model = cell.model();
    Sampled sampled = Sampled.of(cell, cell.sampler(), folder.checkpoints("fit"), progress);
    Sample sample = sampled.sample();
    Draws variables = model.derive(sample.draws(), model.variables());
    List<Summary> summaries = Summary.of(variables);
    ResultFiles.writeTables(folder, "", cell.tables());
    ResultFiles.writeDraws(folder.file(ResultFiles.DRAWS), sample.samplerColumns().with(variables));
    ResultFiles.writeSummary(folder.file(ResultFiles.SUMMARY), summaries, Map.of());
    Residuals.write(
        folder, cell, name -> Spread.of(sample.draws().of(name)).median(), sample.draws());
    Sensitivity.write(folder.file(Sensitivity.FILE), Sensitivity.of(model, variables));

    Map<String, Double> probabilities = new LinkedHashMap<>();
    if (!model.events().isEmpty()) {
      Summary.of(model.derive(sample.draws(), model.events()))
          .forEach(event -> probabilities.put(event.variable(), event.mean()));
    }
    return new Outcome(
        summaries,
        probabilities,
        Map.of(),
        sample.samplerColumns().with(variables),
        sampled.verdict(),
        sampled.modes(),
        sampled.converged(),
        Outcome.totals(null, List.of(cell), List.of(sample.statistics())),
        sampled.warnings(),
        Optional.empty(),
        SeriesResiduals.of(List.of(cell), sample.draws()));
  }
}
