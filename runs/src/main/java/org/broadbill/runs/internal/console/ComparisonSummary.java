package org.broadbill.runs.internal.console;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.PrintWriter;
import org.broadbill.core.Wording;
import org.broadbill.runs.internal.workflow.CellResult;
import org.broadbill.runs.internal.workflow.Comparison;
import org.broadbill.runs.internal.workflow.FitTable;
import org.broadbill.runs.internal.workflow.ModelAverage;
import org.broadbill.runs.internal.workflow.WeighedCells;
import org.broadbill.runs.internal.workflow.Weighting;

/** Separate fits side by side. */
public final class ComparisonSummary {
  private ComparisonSummary() {}

  /** For runs: every criterion and weight, then the ensemble. */
  public static void print(ModelAverage average, PrintWriter out) {
    if (!average.converged()) {
      out.println(ClosingNotes.notConverged(" in some runs"));
    }
    if (average.weighed().sameData()) {
      out.println("Criteria (lower is better for the first three, higher for elpd and evidence)");
      criteria(average.weighed()).print(out);
      weights(average.weighed()).print("Weights, with their Monte Carlo errors", out);
      out.println();
    }
    PosteriorSummary.printAverage(average, out);
    ClosingNotes.printFindings(average.findings(), out);
  }

  /** For the rows of a user's table. */
  public static void print(FitTable fits, PrintWriter out) {
    TextTable table = new TextTable(1);
    table.add("", "mean", "sd");
    fits.averages()
        .forEach((name, average) -> table.add(name, figure(average.mean()), figure(average.sd())));
    fits.plugIn().forEach((name, value) -> table.add(name + " (plug-in)", figure(value)));
    out.println("Average of " + fits.rows().size() + " fits, with BIC weights");
    table.print(out);
  }

  private static TextTable criteria(WeighedCells runs) {
    TextTable table = new TextTable(1);
    table.add("", "BIC", "DIC", "WAIC", "elpd LOO", "its SE", "high Pareto k", "log evidence");
    for (CellResult run : runs.cells()) {
      table.add(
          Comparison.nameOf(run.cell()),
          figure(run.bic()),
          figure(run.dic().value()),
          figure(-2 * run.waic().elpd()),
          figure(run.loo().elpd()),
          figure(run.loo().se()),
          String.valueOf(run.loo().unreliable()),
          figure(run.evidence().log()));
    }
    return table;
  }

  private static TextTable weights(WeighedCells runs) {
    TextTable table = new TextTable(1);
    table.add("", Weighting.BY_FIT.stream().map(Weighting::label));
    for (CellResult run : runs.cells()) {
      int i = run.cell().number() - 1;
      table.add(
          Comparison.nameOf(run.cell()),
          Weighting.BY_FIT.stream()
              .map(runs.weights()::get)
              .map(
                  kind ->
                      kind == null
                          ? "-"
                          : Wording.percent(kind.of(i))
                              + " ("
                              + Wording.percent(kind.mcse(i))
                              + ")"));
    }
    return table;
  }
}
