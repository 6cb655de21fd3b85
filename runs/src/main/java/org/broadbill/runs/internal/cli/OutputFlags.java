package org.broadbill.runs.internal.cli;

import java.nio.file.Path;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.store.ShareSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command writes. */
final class OutputFlags {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write (default: the input's name with a suffix, such as -run).")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace a run that is already there.")
  private boolean force;

  boolean forced() {
    return force;
  }

  Path target(Path input) {
    return target(input, "-run");
  }

  Path target(Path input, String suffix) {
    if (out == null) {
      return Path.of(String.valueOf(input.getFileName()).replaceFirst("\\.[^.]*$", "") + suffix);
    }
    return out.normalize().toString().isEmpty() ? Path.of(".") : out.normalize();
  }

  RunFolder begin(Path input) {
    return begin(target(input), input);
  }

  RunFolder begin(Path target, Path input) {
    return RunFolder.begin(target, existing(), input);
  }

  /** Starts again any merge of these shares that was cut short: they hold all that it had. */
  RunFolder merge(Path target, ShareSet shares) {
    return RunFolder.begin(
        target,
        existing(),
        shares.shares().get(0).folder().resolve(RunRecord.FILE),
        unfinished -> shares.plan().difference(unfinished, false).isEmpty());
  }

  RunFolder resume(Path target, Path input) {
    if (force) {
      throw new InputException(
          "--resume continues a run and --force starts it again. Remove one of the two.");
    }
    return RunFolder.begin(target, RunFolder.Existing.CONTINUE, input);
  }

  private RunFolder.Existing existing() {
    return force ? RunFolder.Existing.REPLACE : RunFolder.Existing.REFUSE;
  }
}
