package org.broadbill.runs.internal.console;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Optimum;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.workflow.Optimized;
import org.broadbill.runs.internal.workflow.OptimumSearch;

/** What a scientist reads when {@code optimize} ends: the verdict first, then the estimates. */
public final class OptimumSummary {
  private OptimumSummary() {}

  public static void print(Optimized result, PrintWriter out) {
    Cell cell = result.cell();
    OptimumSearch search = result.search();
    Optimum optimum = search.optimum();
    out.println(search.converged() ? "Converged." : ClosingNotes.notConverged(""));
    out.println(
        "  Objective %s; largest gradient %s; seed %s."
            .formatted(
                objective(optimum.objective()),
                figure(optimum.maxGradient()),
                cell.sampler().seed()));
    ModeTable.print(cell.model(), search.modes(), out);
    if (search.starts() > 1) {
      optima(search).print("Optima from " + search.starts() + " starts", out);
    }
    headlines(cell.model(), optimum).print("Mode", out);
    ClosingNotes.print(List.of(cell), result.findings(), out);
  }

  private static TextTable optima(OptimumSearch search) {
    TextTable table = new TextTable(0);
    table.add("objective", "starts");
    int lost = search.starts();
    for (Optimum.Local local : search.optimum().optima()) {
      table.add(objective(local.objective()), String.valueOf(local.starts()));
      lost -= local.starts();
    }
    if (lost > 0) {
      table.add("not converged", String.valueOf(lost));
    }
    return table;
  }

  private static TextTable headlines(Model model, Optimum optimum) {
    Map<String, Optimum.Estimate> estimates = new HashMap<>();
    optimum.estimates().forEach(estimate -> estimates.put(estimate.variable(), estimate));
    TextTable table = new TextTable(2);
    table.add("", "", "estimate", "se");
    for (Map.Entry<String, String> headline : model.headlines().entrySet()) {
      Optimum.Estimate row = estimates.get(headline.getKey());
      if (row != null) {
        table.add(headline.getKey(), headline.getValue(), figure(row.value()), figure(row.se()));
      }
    }
    return table;
  }

  private static String objective(double value) {
    return String.format(Locale.ROOT, "%.6f", value);
  }
}
