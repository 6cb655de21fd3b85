package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.BatchMember;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.formats.Disk;
import org.broadbill.runs.internal.workflow.BatchFit;
import org.broadbill.runs.internal.workflow.Fit;
import org.broadbill.runs.internal.workflow.ScenarioResult;
import org.broadbill.runs.internal.workflow.Shelf;
import org.broadbill.runs.internal.workflow.Stopwatch;

/** Writes each fit of a batch as an ordinary run, inside the run folder that is being written. */
public record FolderShelf(RunFolder batch) implements Shelf {
  @Override
  public void keep(BatchMember member, Config config, Fit fit, Stopwatch watch) {
    try {
      write(member, config, fit, () -> times(watch.read()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same for a fit that ended earlier. */
  public void write(BatchMember member, Config config, Fit fit, Supplier<RunRecord.Times> times)
      throws IOException {
    Path target = folderOf(member.folder());
    // A command that was cut short may have left part of it.
    Disk.delete(target);
    Files.createDirectories(target);
    try (RunFolder own = begin(target)) {
      own.finish(new RunWriter(own, times).fit(config, fit));
    }
  }

  public static RunRecord.Times times(Stopwatch.Cost cost) {
    return new RunRecord.Times(
        cost.started(),
        cost.finished(),
        cost.seconds(),
        requireNonNullElse(cost.cpuSeconds(), Double.NaN));
  }

  /** Refuses a batch that has lost a run, as a share can when it is copied. */
  void requireRuns(BatchFit fits) throws IOException {
    for (ScenarioResult result : fits.results()) {
      if (result.fit() != null
          && !Files.exists(folderOf(result.folder()).resolve(RunRecord.FILE))) {
        throw new InputException(
            BatchTables.folderOf(result)
                + " is missing. Copy the whole of each share again, or repeat the run with --force.");
      }
    }
  }

  private Path folderOf(String name) throws IOException {
    try {
      return batch.file(RunFiles.RUNS).resolve(name);
    } catch (InvalidPathException e) {
      throw new InputException(
          "'"
              + name
              + "' cannot name a folder in this locale. Rename the scenario, or use a UTF-8 locale.");
    }
  }

  /** The place is ours and empty, so a refusal is the disk's, and no mistake in the scenario. */
  private static RunFolder begin(Path target) throws IOException {
    try {
      return RunFolder.begin(target, RunFolder.Existing.REFUSE, target);
    } catch (InputException e) {
      throw new IOException(target + " cannot be written", e);
    }
  }
}
