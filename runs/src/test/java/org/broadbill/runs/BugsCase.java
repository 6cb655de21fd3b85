package org.broadbill.runs;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import org.broadbill.core.model.Model;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;

/** A model of the BUGS language in a workspace. */
final class BugsCase {
  private BugsCase() {}

  /** Writes a.yaml with its model and an R dump. A bar in the settings ends a line. */
  static void write(Workspace here, String model, String data, String settings) throws IOException {
    Files.writeString(here.path("m.jags"), model);
    Files.writeString(here.path("d.R"), data);
    here.write("a.yaml", "model: bugs|data: {model: m.jags, files: [d.R]}|" + settings);
  }

  static Model model(Workspace here, String config) {
    return Config.read(here.path(config), SamplerBlock.NONE).first().model();
  }

  static Model model(Workspace here, String model, String data, String settings)
      throws IOException {
    write(here, model, data, settings);
    return model(here, "a.yaml");
  }

  /** Where every unknown has one value. */
  static double at(Model model, double value, String variable) {
    return GrowthCases.valueAt(
        model,
        model.unknowns().stream().collect(Collectors.toMap(name -> name, name -> value)),
        variable);
  }
}
