package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.broadbill.core.InputException;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.runs.internal.config.Families;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Write a working, commented example to start from.",
    footer = "%nExample:  broadbill init production demo")
final class InitCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "One of those that 'broadbill models' lists.")
  private String model = "";

  @Parameters(
      index = "1",
      paramLabel = "DIR",
      description = "The folder to write. No file is overwritten.")
  private Path folder = Path.of("");

  @Override
  int run(Invocation call) throws IOException {
    ModelFamily<?> family = Families.named(model);
    List<String> resources = family.exampleFiles();
    for (String resource : resources) {
      if (Files.exists(target(resource), LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(target(resource) + " already exists. Name a new folder.");
      }
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(
          "The folder " + folder + " cannot be made. Name a place that you may write to.");
    }
    for (String resource : resources) {
      try (InputStream in =
          requireNonNull(family.getClass().getResourceAsStream(resource), resource)) {
        Files.copy(in, target(resource));
      }
    }
    call.out()
        .println(
            "Wrote "
                + resources.size()
                + " files to "
                + folder
                + ". The data are simulated. Next:");
    call.out().println("  broadbill fit " + target(resources.get(0)));
    return Broadbill.DONE;
  }

  private Path target(String resource) {
    return folder.resolve(resource.substring(resource.lastIndexOf('/') + 1));
  }
}
