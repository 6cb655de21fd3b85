package org.broadbill.runs;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Prior;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.EditableConfig;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.Fit;
import org.broadbill.runs.internal.workflow.GridFit;
import org.broadbill.runs.internal.workflow.MemoryJournal;
import org.broadbill.runs.internal.workflow.ModelAverage;
import org.broadbill.runs.internal.workflow.Optimized;
import org.broadbill.runs.internal.workflow.Retrospective;
import tech.tablesaw.api.Table;

/**
 * A model with its data and settings, and all that can be done with it. It holds what a config file
 * holds, under the same keys, and gives the same draws as the command line for the same seed.
 *
 * <pre>{@code
 * FitResult fit = Assessment.of("production").data("catch", catches).data("index", cpue).fit();
 * }</pre>
 *
 * <p>It is immutable: each setting gives a new one. Settings and tables are checked when it is run,
 * and a mistake in them is an {@link InputException} with the message of the command line.
 */
public final class Assessment {

  private final EditableConfig settings;

  private Assessment(EditableConfig settings) {
    this.settings = settings;
  }

  /** A built-in model such as "production", or a plug-in on the class path, with no data yet. */
  public static Assessment of(String model) {
    return new Assessment(EditableConfig.of("the assessment", model));
  }

  /** What a YAML or JSON config says. Further settings replace the file's. */
  public static Assessment read(Path config) {
    return new Assessment(EditableConfig.read(config));
  }

  /** With a table under {@code data}, in any layout that a CSV file may have. It is copied. */
  public Assessment data(String key, Table table) {
    return set("data." + key, table);
  }

  /** With a file under {@code data}: a CSV file, a workbook, or a Lowestoft or Gmacs file. */
  public Assessment data(String key, Path file) {
    return set("data." + key, file);
  }

  /** With the prior of a parameter such as "K", or of one of its labels, such as "q.longline". */
  public Assessment prior(String parameter, Prior prior) {
    return set("priors." + parameter, prior);
  }

  /** With one of the model's {@code options}. It takes the values that {@link #set} does. */
  public Assessment option(String key, Object value) {
    return set("options." + key, value);
  }

  /** With the settings that these options give. The sampler's others stay as they are. */
  public Assessment sampler(SamplerOptions options) {
    Assessment changed = this;
    for (Map.Entry<String, Object> setting : options.given().entrySet()) {
      changed = changed.set("sampler." + setting.getKey(), setting.getValue());
    }
    return changed;
  }

  /**
   * With any key of a config, by its dotted path, such as "data.last_year".
   *
   * @param value a number, a name, a boolean, a {@link Prior}, a {@link Table}, a {@link Path}, or
   *     a list or a map of those
   */
  public Assessment set(String path, Object value) {
    return new Assessment(settings.with(path, TablesawTables.asSetting(value)));
  }

  /**
   * With an axis of a grid: a dotted path such as "priors.r.mean", and values as for {@link #set}.
   */
  public Assessment axis(String path, Object... values) {
    return new Assessment(
        settings.withAxis(path, Arrays.stream(values).map(TablesawTables::asSetting).toList()));
  }

  /**
   * With a scenario for {@link #batch} or {@link #grid}: values as for {@link #set}, by dotted
   * path. A table of scenarios is given with {@code set("scenarios", table)}.
   */
  public Assessment scenario(String name, Map<String, ?> changes) {
    Map<String, Object> values = new TreeMap<>();
    changes.forEach((path, value) -> values.put(path, TablesawTables.asSetting(value)));
    return new Assessment(settings.withScenario(name, values));
  }

  /** With the prior weight of each value of an axis, in place of equal ones. */
  public Assessment priorWeights(String path, double... weights) {
    return new Assessment(settings.withWeights(path, Arrays.stream(weights).boxed().toList()));
  }

  /** Samples the model until it has converged, or for the number of draws that is set. */
  public FitResult fit() {
    Instant start = Instant.now();
    Config config = settings.resolve();
    Fit fit = Fit.of(config, new MemoryJournal(), progress -> {});
    return FitResult.of(config, fit, RunRecord.Times.since(start));
  }

  /**
   * Fits each scenario for itself, side by side. One that fails loses no other; if all do, that is
   * an {@link InputException}.
   */
  public BatchResult batch() {
    return new BatchResult(Instant.now(), settings.resolveBatch());
  }

  /** Samples every cell of the grid, and averages them with BIC weights. */
  public GridResult grid() {
    return grid(new GridOptions());
  }

  /**
   * The same with other weights, or another way to sample. A cell that fails is an {@link
   * InputException}.
   */
  public GridResult grid(GridOptions options) {
    Instant start = Instant.now();
    Config config = settings.resolve();
    MemoryJournal journal = new MemoryJournal();
    GridFit grid = GridFit.of(config, options.terms(), journal, progress -> {});
    if (!(grid instanceof ModelAverage average)) {
      throw new InputException(
          "Some cells failed, so there is no average. "
              + String.join(" ", WarningText.of(grid.warnings())));
    }
    return new GridResult(
        new FinishedRun(config, journal, start, writer -> writer.grid(config, average)), average);
  }

  /** Finds the mode and its standard errors, with latent states integrated out. */
  public OptimumResult optimize() {
    return optimize(1);
  }

  /** The same from so many starts. All but the first are random. */
  public OptimumResult optimize(int starts) {
    Instant start = Instant.now();
    Config config = settings.resolve();
    Optimized optimized = Optimized.of(config, starts);
    return new OptimumResult(
        new FinishedRun(
            config, new MemoryJournal(), start, writer -> writer.optimum(config, optimized)),
        optimized);
  }

  /** Refits without each of the last five years in turn. */
  public RetroResult retro() {
    return retro(new RetroOptions());
  }

  /** Refits without the last years, or without each index. */
  public RetroResult retro(RetroOptions options) {
    Instant start = Instant.now();
    Config config = settings.resolve();
    MemoryJournal journal = new MemoryJournal();
    Retrospective retro = Retrospective.of(config, options.terms(), journal, progress -> {});
    return new RetroResult(
        new FinishedRun(config, journal, start, writer -> writer.retrospective(config, retro)),
        retro);
  }
}
