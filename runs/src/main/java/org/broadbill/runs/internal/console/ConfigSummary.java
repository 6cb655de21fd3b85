package org.broadbill.runs.internal.console;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.config.Notebook;

/** What was understood of a config and its tables. */
public final class ConfigSummary {
  private ConfigSummary() {}

  public static void print(Config config, PrintWriter out) {
    out.println(
        "%s is ready for 'broadbill %s', with the %s model."
            .formatted(
                config.source(), config.isGrid() ? "grid" : "fit", config.first().family().name()));
    out.println();
    out.println("Data");
    config.distinct(Notebook::facts).forEach(fact -> out.println("  " + fact));
    config.distinct(Notebook::remarks).forEach(remark -> out.println("  " + remark));
    if (config.isGrid()) {
      out.println();
      out.println("Grid of " + config.cells().size() + " cells");
      for (Grid.Axis axis : config.grid().axes()) {
        out.println(
            "  "
                + axis.path()
                + ": "
                + axis.values().stream().map(Grid::text).collect(Collectors.joining(", ")));
      }
    }
    PriorTable.print(config.cells(), out);
  }
}
