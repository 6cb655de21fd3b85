package org.broadbill.runs.internal.console;

import java.io.PrintWriter;
import java.util.Locale;
import org.broadbill.core.Wording;
import org.broadbill.runs.internal.workflow.OptimaAverage;

/** Optima side by side, and their average. */
public final class OptimaSummary {
  private OptimaSummary() {}

  public static void print(OptimaAverage average, PrintWriter out) {
    out.println(
        average.converged()
            ? "Every search converged."
            : ClosingNotes.notConverged(" in some models"));
    TextTable models = new TextTable(1);
    models.add("", "parameters", average.sameData() ? "AIC" : "", "weight");
    for (OptimaAverage.Member each : average.members()) {
      models.add(
          each.cell().point().describe(),
          String.valueOf(each.parameters()),
          average.sameData() ? String.format(Locale.ROOT, "%.2f", each.aic()) : "",
          Wording.percent(average.weights().of(each.cell().number() - 1)));
    }
    models.print("Models", out);
    TextTable estimates = new TextTable(1);
    estimates.add("", "estimate", "se");
    average
        .headlines()
        .forEach(
            each ->
                estimates.add(
                    each.variable(), TextTable.figure(each.value()), TextTable.figure(each.se())));
    estimates.print("Average, with " + average.used().label() + " weights", out);
  }
}
