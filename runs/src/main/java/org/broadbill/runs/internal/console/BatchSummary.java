package org.broadbill.runs.internal.console;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.runs.internal.workflow.BatchFit;
import org.broadbill.runs.internal.workflow.ScenarioFit;
import org.broadbill.runs.internal.workflow.ScenarioResult;

/** The verdict on a batch, then a line for each scenario. */
public final class BatchSummary {
  private BatchSummary() {}

  public static void print(BatchFit batch, PrintWriter out) {
    long converged = batch.results().stream().filter(ScenarioResult::converged).count();
    out.println(verdict(batch.results().size(), batch.fits().size(), converged));
    medians(batch).print("Posterior medians (batch.csv has intervals and probabilities)", out);
    ClosingNotes.printFindings(batch.findings(), out);
  }

  /** From how many scenarios there are, how many have results, and how many of those converged. */
  public static String verdict(long all, long fitted, long converged) {
    if (converged == all) {
      return all == 1 ? "The scenario converged." : "All " + all + " scenarios converged.";
    }
    return "%s of %s scenarios converged%s%s. Do not use the others; the warnings say what to do."
        .formatted(
            converged,
            all,
            fitted > converged ? "; " + (fitted - converged) + " did NOT" : "",
            all > fitted ? "; " + (all - fitted) + " FAILED" : "");
  }

  /** A scenario's name, with a word or two if it is not to be used. */
  public static String marked(String name, boolean fitted, boolean converged) {
    if (!fitted) {
      return name + " (failed)";
    }
    return converged ? name : name + " (not converged)";
  }

  private static TextTable medians(BatchFit batch) {
    List<String> names = batch.headlines();
    TextTable table = new TextTable(1);
    table.add("", names.stream());
    for (ScenarioResult result : batch.results()) {
      ScenarioFit fit = result.fit();
      Map<String, ScenarioFit.Headline> own = fit == null ? Map.of() : fit.headlines();
      Stream<String> medians =
          names.stream()
              .map(
                  name ->
                      TextTable.figure(
                          own.getOrDefault(name, ScenarioFit.Headline.NONE).interval().median()));
      table.add(marked(result.name(), fit != null, result.converged()), medians);
    }
    return table;
  }
}
