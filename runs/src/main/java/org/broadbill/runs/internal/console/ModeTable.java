package org.broadbill.runs.internal.console;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.model.Model;
import org.broadbill.runs.internal.folder.RunRecord.ModeRecord;
import org.broadbill.runs.internal.job.ModeCheck;

/** The modes that matter, side by side. */
final class ModeTable {
  private final Map<Integer, ModeRecord> modes;
  private final TextTable table = new TextTable(1);

  private ModeTable(Map<Integer, ModeRecord> modes) {
    this.modes = modes;
  }

  /** Prints nothing where there is only one. */
  static void print(Model model, ModeCheck check, PrintWriter out) {
    if (check.shown().size() > 1) {
      out.println();
      out.println("Modes");
      new ModeTable(check.shown()).filled(model, !check.visits().isEmpty()).print(out);
    }
  }

  private TextTable filled(Model model, boolean sampled) {
    table.add(Stream.concat(Stream.of(""), modes.keySet().stream().map(k -> "mode " + k)).toList());
    row("share of the posterior", mode -> Numbers.percent(mode.share()));
    if (sampled) {
      row("share of the draws", mode -> Numbers.percent(requireNonNull(mode.draws())));
    }
    row("objective", mode -> TextTable.figure(mode.objective()));
    for (String name : model.headlines().keySet()) {
      row(name, mode -> TextTable.figure(mode.headlines().getOrDefault(name, Double.NaN)));
    }
    return table;
  }

  private void row(String label, Function<ModeRecord, String> cell) {
    table.add(Stream.concat(Stream.of(label), modes.values().stream().map(cell)).toList());
  }
}
