package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What picocli calls. A command holds its flags, makes one call and gives an exit code. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  abstract int run(Invocation call) throws IOException;

  @Override
  public final Integer call() throws IOException {
    return run(new Invocation(requireNonNull(spec), Instant.now()));
  }
}
