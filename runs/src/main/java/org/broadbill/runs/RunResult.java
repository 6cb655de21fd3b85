package org.broadbill.runs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.wording.FindingText;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.Finding;
import org.broadbill.runs.internal.workflow.Warning;

/**
 * What every result has: a verdict, and a way to keep it. Results are immutable. Each table is made
 * anew when it is asked for, with the columns of the file that the command line writes.
 */
public abstract class RunResult {
  final FinishedRun run;
  private final boolean converged;
  private final List<String> warnings;
  private final List<String> findings;

  RunResult(FinishedRun run, boolean converged, List<Warning> warnings, List<Finding> findings) {
    this.run = run;
    this.converged = converged;
    this.warnings =
        Stream.concat(run.config().warnings().stream(), WarningText.of(warnings).stream()).toList();
    this.findings = FindingText.of(findings);
  }

  /** Whether the results can be used. If not, the {@link #warnings} say what to do. */
  public final boolean converged() {
    return converged;
  }

  /** Each reason to doubt the inputs or the results, with its cure. */
  public final List<String> warnings() {
    return warnings;
  }

  /** What to bear in mind about sound results, such as a prior that decides them. */
  public final List<String> findings() {
    return findings;
  }

  /** The seed that repeats this result: the one that was set, or else the one that was drawn. */
  public long seed() {
    return run.config().first().sampler().seed();
  }

  /**
   * Writes a run folder with its report, which the command line opens as one of its own. It has no
   * checkpoints, so it cannot be extended.
   *
   * @param folder new or empty; any other is an {@link InputException}
   */
  public final void save(Path folder) throws IOException {
    run.save(folder);
  }
}
