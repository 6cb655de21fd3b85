package org.broadbill.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.report.Report;
import org.broadbill.runs.internal.store.FolderJournal;
import org.broadbill.runs.internal.store.RunFiles;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.store.RunWriter;
import org.broadbill.runs.internal.store.StoredRun;
import org.broadbill.runs.internal.workflow.MemoryJournal;

/** All that a run folder needs of a workflow that has ended in memory. */
record FinishedRun(Config config, MemoryJournal journal, RunRecord.Times times, Content content) {
  /** Writes the workflow's result. */
  interface Content {
    StoredRun write(RunWriter writer) throws IOException;
  }

  /** Writes all of a run but its report. */
  interface Filling {
    StoredRun fill(RunFolder folder) throws IOException;
  }

  /** For one that ends now. */
  FinishedRun(Config config, MemoryJournal journal, Instant start, Content content) {
    this(config, journal, RunRecord.Times.since(start), content);
  }

  void save(Path target) throws IOException {
    save(
        target,
        config.first().report(),
        folder -> {
          journal.copyInto(new FolderJournal(folder));
          return content.write(new RunWriter(folder, () -> times));
        });
  }

  static void save(Path target, boolean report, Filling filling) throws IOException {
    try (RunFolder folder = RunFolder.begin(target, RunFolder.Existing.REFUSE, target)) {
      StoredRun written = filling.fill(folder);
      if (report) {
        new Report(written).write(folder.file(RunFiles.REPORT));
      }
      folder.finish(written);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
