package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.report.Report;
import org.broadbill.runs.internal.store.RunFiles;
import org.broadbill.runs.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Write a run's report.html again.",
    footer = "%nExample:  broadbill report fit-run")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path path = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write it in (default: the run's own).")
  private @Nullable Path out;

  @Override
  int run(Invocation call) throws IOException {
    StoredRun run = StoredRun.ofAnyCommand(path);
    Path file = requireNonNullElse(out, path).resolve(RunFiles.REPORT);
    if (out != null && Files.exists(file) && !Files.isSameFile(out, path)) {
      throw new InputException(file + " already exists. Give --out another folder.");
    }
    Report report = new Report(run);
    Files.createDirectories(file.toAbsolutePath().getParent());
    report.write(file);
    call.out().println("Wrote " + file + ".");
    return Broadbill.DONE;
  }
}
