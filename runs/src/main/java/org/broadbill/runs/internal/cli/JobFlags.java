package org.broadbill.runs.internal.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The input and the flags of every command that samples. */
final class JobFlags {
  @Parameters(
      paramLabel = "CONFIG",
      description = "A YAML or JSON config; for simulate, also the folder of a fit.")
  Path input = Path.of("");

  @Mixin OutputFlags output = new OutputFlags();

  @Option(
      names = "--resume",
      description =
          "Continue the run in --out with its own flags, or extend a finished one to a higher --draws or --min-ess.")
  boolean resume;

  @Mixin SamplerFlags sampler = new SamplerFlags();
}
