package org.broadbill.runs.internal.console;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.PrintWriter;
import org.broadbill.core.Wording;
import org.broadbill.runs.internal.wording.FindingText;
import org.broadbill.runs.internal.workflow.SelfTest;
import org.broadbill.runs.internal.workflow.SimulatedData;

/** What was simulated, and how well fits recover it. */
public final class SimulationSummary {
  private SimulationSummary() {}

  public static void print(SimulatedData data, PrintWriter out) {
    FindingText.of(data.findings()).forEach(out::println);
    out.println(
        "Simulated %s with seed %s."
            .formatted(
                String.join(" and ", data.first().tables().keySet()),
                data.config().sampler().seed()));
  }

  public static void print(SelfTest test, PrintWriter out) {
    TextTable table = new TextTable(1);
    table.add("", "truth", "mean of medians", "mean error", "95% intervals that hold it");
    for (SelfTest.Score score : test.scores()) {
      table.add(
          score.variable(),
          figure(score.truth()),
          figure(score.median()),
          Wording.percent(score.relativeError()),
          score.covered() + " of " + score.replicates());
    }
    out.println();
    table.print(out);
  }
}
