package org.broadbill.runs.internal.console;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Model;
import org.broadbill.runs.internal.workflow.ModeCheck;
import org.broadbill.runs.internal.workflow.ModeShare;

/** The modes that matter, side by side. */
final class ModeTable {
  private final Map<Integer, ModeShare> modes;
  private final TextTable table = new TextTable(1);

  private ModeTable(Map<Integer, ModeShare> modes) {
    this.modes = modes;
  }

  /** Prints nothing where there is only one. */
  static void print(Model model, ModeCheck check, PrintWriter out) {
    if (check.shown().size() > 1) {

      new ModeTable(check.shown()).filled(model, !check.visits().isEmpty()).print("Modes", out);
    }
  }

  private TextTable filled(Model model, boolean sampled) {
    table.add(Stream.concat(Stream.of(""), modes.keySet().stream().map(k -> "mode " + k)).toList());
    row("share of the posterior", mode -> Wording.percent(mode.share()));
    if (sampled) {
      row("share of the draws", mode -> Wording.percent(requireNonNull(mode.draws())));
    }
    row("objective", mode -> TextTable.figure(mode.objective()));
    for (String name : model.headlines().keySet()) {
      row(name, mode -> TextTable.figure(mode.headlines().getOrDefault(name, Double.NaN)));
    }
    return table;
  }

  private void row(String label, Function<ModeShare, String> cell) {
    table.add(Stream.concat(Stream.of(label), modes.values().stream().map(cell)).toList());
  }
}
