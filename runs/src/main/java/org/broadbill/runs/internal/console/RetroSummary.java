package org.broadbill.runs.internal.console;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.PrintWriter;
import java.util.Locale;
import org.broadbill.runs.internal.wording.FindingText;
import org.broadbill.runs.internal.workflow.Retrospective;

/** The verdict on a retrospective, then Mohn's rho and the skill of its forecasts. */
public final class RetroSummary {
  private RetroSummary() {}

  public static void print(Retrospective retro, PrintWriter out) {
    out.println(
        retro.converged() ? "Every fit converged." : ClosingNotes.notConverged(" in some fits"));
    if (!retro.rho().isEmpty()) {
      TextTable rho = new TextTable(1);
      for (Retrospective.Rho row : retro.rho()) {
        rho.add(row.variable(), String.format(Locale.ROOT, "%.3f", row.rho()));
      }
      rho.print("Mohn's rho over " + retro.terms().peels() + " peels", out);
    }
    if (!retro.rho().isEmpty() && !retro.scores().isEmpty()) {
      TextTable skill = new TextTable(1);
      skill.add("", "forecasts", "MASE", "adjusted");
      for (Retrospective.Score row : retro.scores()) {
        skill.add(
            row.series(),
            String.valueOf(row.forecasts()),
            figure(row.mase()),
            figure(row.adjusted()));
      }
      skill.print("Forecasts a year ahead (a MASE under 1 beats repeating the last value)", out);
      FindingText.of(retro.findings()).forEach(finding -> out.println("  " + finding));
    }
  }
}
