package org.broadbill.runs.internal.console;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.broadbill.core.Wording;
import org.broadbill.core.internal.StatusRule;
import org.broadbill.runs.internal.wording.FindingText;
import org.broadbill.runs.internal.workflow.IcesAdvice;
import org.broadbill.runs.internal.workflow.Projected;

/** What a projection starts from, then its catches and chances by scenario and year. */
public final class ProjectionSummary {
  private static final int MOST_ROWS = 25;

  private ProjectionSummary() {}

  public static void print(Projected projected, PrintWriter out) {
    FindingText.of(projected.findings()).forEach(out::println);
    projected.advice().ifPresent(advice -> printAdvice(advice, out));
    if (!projected.risks().isEmpty()) {
      TextTable risks = new TextTable(1);
      risks.add("", "year", "risk", "catch");
      projected
          .risks()
          .forEach(
              each ->
                  risks.add(
                      each.statement(),
                      String.valueOf(each.year()),
                      Wording.percent(each.risk()),
                      TextTable.figure(each.amount())));
      risks.print("The largest constant catch within each risk (a dash where there is none)", out);
    }
    if (projected.scenarios().size() > MOST_ROWS) {
      out.println(
          "Some of the %s scenarios follow. kobe.csv has them all."
              .formatted(projected.scenarios().size()));
    }
    table(projected, year -> Wording.rounded(year.medianCatch()))
        .print("Catch taken (median)", out);
    for (String statement : StatusRule.STATEMENTS) {
      int k = StatusRule.STATEMENTS.indexOf(statement);
      table(projected, year -> Math.round(100 * year.chances().get(k)) + "%")
          .print("Probability of " + statement, out);
    }
  }

  private static void printAdvice(IcesAdvice advice, PrintWriter out) {
    out.println();
    out.println(
        "Advice for %s: a catch of no more than %s."
            .formatted(advice.year(), Wording.rounded(advice.advised())));
    out.println(
        "  B/Bmsy is %s, so the ICES rule allows %s of Fmsy. The advice is the %s fractile of that catch, whose median is %s."
            .formatted(
                TextTable.figure(advice.status()),
                Wording.percent(advice.share()),
                Wording.exact(advice.fractile()),
                Wording.rounded(advice.median())));
    List<String> columns =
        List.of("catch", "H", "H_Hmsy", "B_next", "B_Bmsy_next", "p_b_below_blim");
    TextTable options = new TextTable(1);
    options.add("", columns.stream());
    advice.options().stream()
        .limit(MOST_ROWS)
        .forEach(
            row ->
                options.add(
                    row.name(),
                    columns.stream()
                        .map(
                            name ->
                                TextTable.figure(row.figures().getOrDefault(name, Double.NaN)))));
    options.print("Catch options", out);
  }

  /** Evenly spaced, with the first and the last. */
  public static List<String> some(List<String> scenarios) {
    int count = Math.min(MOST_ROWS, scenarios.size());
    return IntStream.range(0, count)
        .mapToObj(i -> scenarios.get(i * (scenarios.size() - 1) / Math.max(1, count - 1)))
        .toList();
  }

  private static TextTable table(Projected projected, Function<Projected.Year, String> figure) {
    List<Projected.Year> years = projected.years();
    TextTable table = new TextTable(1);
    table.add("", years.stream().map(each -> String.valueOf(each.year())).distinct());
    for (String scenario : some(projected.scenarios())) {
      table.add(
          scenario, years.stream().filter(each -> each.scenario().equals(scenario)).map(figure));
    }
    return table;
  }
}
