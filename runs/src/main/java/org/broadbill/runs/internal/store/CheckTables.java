package org.broadbill.runs.internal.store;

import java.util.ArrayList;
import java.util.List;
import org.broadbill.diagnostics.Stationarity;
import org.broadbill.diagnostics.internal.VariableReport;
import org.broadbill.runs.internal.formats.ResultTable;
import org.broadbill.runs.internal.formats.ResultTable.Kind;
import org.broadbill.runs.internal.workflow.Diagnosis;
import org.broadbill.runs.internal.workflow.SelfTest;

/** The columns of the tables that check a model or some draws: self-tests and diagnoses. */
final class CheckTables {
  private CheckTables() {}

  static ResultTable replicates(SelfTest test) {
    return ResultTable.of(test.estimates())
        .whole("replicate", SelfTest.Estimate::replicate)
        .text("variable", row -> row.posterior().variable())
        .number("truth", SelfTest.Estimate::truth)
        .number("mean", row -> row.posterior().mean())
        .number("sd", row -> row.posterior().sd())
        .number("q2.5", row -> row.posterior().q2_5())
        .number("q50", row -> row.posterior().q50())
        .number("q97.5", row -> row.posterior().q97_5())
        .flag("converged", SelfTest.Estimate::converged)
        .build();
  }

  static ResultTable scores(SelfTest test) {
    return ResultTable.of(test.scores())
        .text("variable", SelfTest.Score::variable)
        .number("truth", SelfTest.Score::truth)
        .number("median", SelfTest.Score::median)
        .number("relative_error", SelfTest.Score::relativeError)
        .whole("covered", row -> (double) row.covered())
        .whole("replicates", SelfTest.Score::replicates)
        .build();
  }

  static ResultTable summary(Diagnosis diagnosis) {
    ResultTable.Builder<VariableReport> table =
        ResultTables.summary(diagnosis.variables(), VariableReport::summary)
            .number("ess_basic", VariableReport::essBasic)
            .number("mcse_sd", VariableReport::mcseSd);
    List<Integer> lags = VariableReport.LAGS;
    lags.forEach(
        lag -> table.number("acf_" + lag, row -> row.autocorrelations().get(lags.indexOf(lag))));
    return table.build();
  }

  static ResultTable chains(Diagnosis diagnosis) {
    record Line(String variable, int chain, Stationarity tests) {}
    List<Line> rows = new ArrayList<>();
    for (VariableReport variable : diagnosis.variables()) {
      for (int chain = 0; chain < variable.byChain().size(); chain++) {
        rows.add(new Line(variable.name(), chain + 1, variable.byChain().get(chain)));
      }
    }
    return ResultTable.of(rows)
        .text("variable", Line::variable)
        .whole("chain", Line::chain)
        .number("geweke_z", row -> row.tests.gewekeZ())
        .figures(
            "hw_stationary", Kind.FLAG, row -> flag(row.tests.stationary(), row.tests.pValue()))
        .whole("hw_start", row -> row.tests.start())
        .number("hw_p", row -> row.tests.pValue())
        .figures("hw_precise", Kind.FLAG, row -> flag(row.tests.precise(), row.tests.halfWidth()))
        .number("hw_mean", row -> row.tests.mean())
        .number("hw_halfwidth", row -> row.tests.halfWidth())
        .build();
  }

  /** Missing where the statistic behind the test is. */
  private static double flag(boolean passed, double statistic) {
    return Double.isNaN(statistic) ? Double.NaN : passed ? 1 : 0;
  }
}
