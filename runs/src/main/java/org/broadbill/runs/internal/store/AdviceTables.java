package org.broadbill.runs.internal.store;

import java.util.List;
import org.broadbill.runs.internal.formats.ResultTable;
import org.broadbill.runs.internal.workflow.CatchAtRisk;
import org.broadbill.runs.internal.workflow.IcesAdvice;

/** The columns of the tables of advice. */
public final class AdviceTables {
  private AdviceTables() {}

  public static ResultTable advice(IcesAdvice advice) {
    return ResultTable.of(List.of(advice))
        .whole("year", IcesAdvice::year)
        .number("catch", IcesAdvice::advised)
        .number("catch_median", IcesAdvice::median)
        .number("fractile", IcesAdvice::fractile)
        .number("B_Bmsy", IcesAdvice::status)
        .number("share_of_fmsy", IcesAdvice::share)
        .build();
  }

  public static ResultTable options(IcesAdvice advice) {
    ResultTable.Builder<IcesAdvice.Option> table =
        ResultTable.of(advice.options())
            .text("option", IcesAdvice.Option::name)
            .whole("year", row -> advice.year());
    advice
        .options()
        .get(0)
        .figures()
        .keySet()
        .forEach(name -> table.number(name, row -> row.figures().getOrDefault(name, Double.NaN)));
    return table.build();
  }

  public static ResultTable risks(List<CatchAtRisk> risks) {
    return ResultTable.of(risks)
        .text("statement", CatchAtRisk::statement)
        .whole("year", CatchAtRisk::year)
        .number("risk", CatchAtRisk::risk)
        .number("catch", CatchAtRisk::amount)
        .build();
  }
}
