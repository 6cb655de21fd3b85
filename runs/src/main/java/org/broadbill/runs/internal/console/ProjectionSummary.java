package org.broadbill.runs.internal.console;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import org.broadbill.core.Wording;
import org.broadbill.core.internal.StatusRule;
import org.broadbill.runs.internal.wording.FindingText;
import org.broadbill.runs.internal.workflow.Projected;

/** What a projection starts from, then its catches and chances by scenario and year. */
public final class ProjectionSummary {
  private ProjectionSummary() {}

  public static void print(Projected projected, PrintWriter out) {
    FindingText.of(projected.findings()).forEach(out::println);
    table(projected, year -> Wording.rounded(year.medianCatch()))
        .print("Catch taken (median)", out);
    for (String statement : StatusRule.STATEMENTS) {
      int k = StatusRule.STATEMENTS.indexOf(statement);
      table(projected, year -> Math.round(100 * year.chances().get(k)) + "%")
          .print("Probability of " + statement, out);
    }
  }

  private static TextTable table(Projected projected, Function<Projected.Year, String> figure) {
    List<Projected.Year> years = projected.years();
    TextTable table = new TextTable(1);
    table.add("", years.stream().map(each -> String.valueOf(each.year())).distinct());
    for (String scenario : projected.terms().scenarios().keySet()) {
      table.add(
          scenario, years.stream().filter(each -> each.scenario().equals(scenario)).map(figure));
    }
    return table;
  }
}
