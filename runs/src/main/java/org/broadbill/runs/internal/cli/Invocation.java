package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.broadbill.runs.internal.console.ProgressDisplay;
import org.broadbill.runs.internal.report.Report;
import org.broadbill.runs.internal.store.RunFiles;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.store.RunWriter;
import org.broadbill.runs.internal.store.StoredRun;
import picocli.CommandLine.Model.CommandSpec;

/** One call of a command: where it prints, and the steps with which every command ends. */
record Invocation(CommandSpec spec, Instant start) {
  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  Plugins plugins() {
    return Plugins.of(spec);
  }

  void warn(List<String> warnings) {
    warnings.forEach(warning -> err().println("Warning: " + warning));
  }

  /** Shows the progress of some work while it lasts. */
  <T> T withProgress(boolean quiet, Function<DoubleConsumer, T> work) {
    try (ProgressDisplay progress = new ProgressDisplay(err(), quiet)) {
      return work.apply(progress);
    }
  }

  RunWriter writer(RunFolder folder) {
    return new RunWriter(folder, () -> RunRecord.Times.since(start));
  }

  /**
   * Writes the report if it is wanted, and puts the run in place. A fault in the report loses no
   * result.
   */
  void finish(RunFolder folder, StoredRun written, boolean report) throws IOException {
    try {
      if (report) {
        new Report(written).write(folder.file(RunFiles.REPORT));
      }
    } catch (RuntimeException e) {
      warn(List.of("There is no report: Broadbill has a fault (" + e + "). Please report it."));
    }
    folder.finish(written);
  }

  /** Says where the results are and what is wrong with them, and gives the exit code. */
  int conclude(RunFolder folder, List<String> warnings, boolean converged) {
    out().println();
    out().println("Results are in " + folder.target() + ".");
    warn(warnings);
    return converged ? Broadbill.DONE : Broadbill.NOT_CONVERGED;
  }
}
