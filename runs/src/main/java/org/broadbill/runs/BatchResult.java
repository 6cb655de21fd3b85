package org.broadbill.runs;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.runs.internal.config.BatchConfig;
import org.broadbill.runs.internal.config.BatchMember;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.store.BatchTables;
import org.broadbill.runs.internal.store.FolderShelf;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.store.RunWriter;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.BatchFit;
import org.broadbill.runs.internal.workflow.Fit;
import org.broadbill.runs.internal.workflow.MemoryJournal;
import org.broadbill.runs.internal.workflow.Shelf;
import tech.tablesaw.api.Table;

/**
 * The scenarios of an assessment, each fitted for itself. It is immutable, and holds the draws of
 * every fit.
 */
public final class BatchResult {
  private record Kept(BatchMember member, Config config, Fit fit, RunRecord.Times times) {}

  private final BatchConfig config;
  private final Map<String, Kept> kept = new ConcurrentHashMap<>();
  private final BatchFit batch;
  private final RunRecord.Times times;

  /** Fits them all. */
  BatchResult(Instant start, BatchConfig config) {
    this.config = config;
    Shelf shelf =
        (member, own, fit, watch) ->
            kept.put(member.name(), new Kept(member, own, fit, FolderShelf.times(watch.read())));
    batch = BatchFit.of(config, new MemoryJournal(), shelf, progress -> {});
    times = RunRecord.Times.since(start);
  }

  /** Whether every scenario has results that can be used. If not, the {@link #warnings} say why. */
  public boolean converged() {
    return batch.converged();
  }

  /** The error of each scenario that failed, then each reason to doubt another, by its name. */
  public List<String> warnings() {
    return WarningText.of(batch.warnings());
  }

  /** The seed that repeats this result: the one that was set, or else the one that was drawn. */
  public long seed() {
    return config.sampler().seed();
  }

  /** Of all the scenarios, in order. */
  public List<String> names() {
    return config.members().stream().map(BatchMember::name).toList();
  }

  /** A row for each scenario, as in {@code batch.csv}. */
  public Table scenarios() {
    return TablesawTables.of("scenarios", BatchTables.scenarios(config, batch));
  }

  /** Each scenario's medians and intervals by year, as in {@code trajectories.csv}. */
  public Table trajectories() {
    return TablesawTables.of("trajectories", BatchTables.trajectories(batch));
  }

  /** Each scenario's place on a Kobe plot, as in {@code status.csv}. */
  public Table status() {
    return TablesawTables.of("status", BatchTables.status(batch));
  }

  /** The fit of one scenario. For one that failed, an {@link InputException} has its error. */
  public FitResult fit(String name) {
    Kept own = kept.get(name);
    if (own == null) {
      int position = names().indexOf(name);
      throw new InputException(
          position < 0
              ? "There is no scenario '" + name + "'. " + Wording.suggest(name, names())
              : "Scenario '" + name + "' failed: " + batch.results().get(position).error());
    }
    return FitResult.of(own.config, own.fit, own.times);
  }

  /**
   * Writes the folder that {@code broadbill batch} would. It has no checkpoints, so it cannot be
   * extended.
   *
   * @param folder new or empty; any other is an {@link InputException}
   */
  public void save(Path folder) throws IOException {
    FinishedRun.save(
        folder,
        config.report(),
        run -> {
          for (Kept own : kept.values()) {
            new FolderShelf(run).write(own.member, own.config, own.fit, own::times);
          }
          return new RunWriter(run, () -> times).batch(config, batch);
        });
  }
}
