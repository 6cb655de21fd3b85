package org.broadbill.runs.internal.console;

import java.io.PrintWriter;
import java.util.List;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.wording.FindingText;
import org.broadbill.runs.internal.workflow.Finding;

/** What follows the estimates of a run: its data, its priors and what to bear in mind. */
final class ClosingNotes {
  private static final int MOST_FACTS = 24;

  private ClosingNotes() {}

  static void print(List<Cell> cells, List<Finding> findings, PrintWriter out) {
    printData(cells, out);
    PriorTable.print(cells, out);
    printFindings(findings, out);
  }

  static void printFindings(List<Finding> findings, PrintWriter out) {
    if (!findings.isEmpty()) {
      out.println();
      out.println("Bear in mind");
      FindingText.of(findings).forEach(finding -> out.println("  " + finding));
    }
  }

  /** The verdict on results that failed, with a phrase such as " in some fits". */
  static String notConverged(String where) {
    return "NOT CONVERGED" + where + ". Do not use these results; the warnings say what to do.";
  }

  /** What the first model made of its tables, as far as a few lines hold it. */
  private static void printData(List<Cell> cells, PrintWriter out) {
    List<String> facts = cells.get(0).notes().facts();
    if (!facts.isEmpty()) {
      out.println();
      out.println(
          cells.stream().allMatch(cell -> cell.notes().facts().equals(facts))
              ? "Data"
              : "Data of cell 1");
      facts.stream().limit(MOST_FACTS).forEach(fact -> out.println("  " + fact));
    }
    if (facts.size() > MOST_FACTS) {
      out.println("  'broadbill check' gives " + (facts.size() - MOST_FACTS) + " more lines.");
    }
  }
}
