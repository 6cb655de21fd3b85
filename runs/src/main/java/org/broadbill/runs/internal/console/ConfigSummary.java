package org.broadbill.runs.internal.console;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.config.Scenario;

/** What was understood of a config and its tables. */
public final class ConfigSummary {
  private ConfigSummary() {}

  public static void print(Config config, PrintWriter out) {
    out.println(
        "%s is ready for %s, with the %s model."
            .formatted(config.source(), commands(config), config.first().family().name()));
    out.println();
    out.println("Data");
    List<String> common = new ArrayList<>(notes(config.cells()));
    config.grid().scenarios().forEach(scenario -> common.retainAll(notes(config, scenario)));
    common.forEach(note -> out.println("  " + note));
    for (Scenario scenario : config.grid().scenarios()) {
      out.println();
      out.println(
          "Scenario '"
              + scenario.name()
              + "': "
              + (scenario.changes().isEmpty() ? "no change" : scenario.describe()));
      notes(config, scenario).stream()
          .filter(note -> !common.contains(note))
          .forEach(note -> out.println("  " + note));
    }
    if (config.grid().axes().size() > (config.hasScenarios() ? 1 : 0)) {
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

  private static String commands(Config config) {
    if (config.hasScenarios()) {
      return "'broadbill batch' or 'broadbill grid'";
    }
    return config.isGrid() ? "'broadbill grid'" : "'broadbill fit'";
  }

  private static List<String> notes(Config config, Scenario scenario) {
    return notes(
        config.cells().stream().filter(cell -> scenario.equals(cell.point().scenario())).toList());
  }

  /** The facts, then the remarks, each once. */
  private static List<String> notes(List<Cell> cells) {
    return Stream.concat(
            cells.stream().flatMap(cell -> cell.notes().facts().stream()),
            cells.stream().flatMap(cell -> cell.notes().remarks().stream()))
        .distinct()
        .toList();
  }
}
