package org.broadbill.diagnostics.internal;

import java.util.Arrays;
import java.util.List;
import org.broadbill.diagnostics.Autocorrelation;
import org.broadbill.diagnostics.Convergence;
import org.broadbill.diagnostics.Stationarity;
import org.broadbill.diagnostics.Summary;

/** Every statistic of one variable, with its autocorrelations at {@link #LAGS}. */
public record VariableReport(
    Summary summary,
    double essBasic,
    double mcseSd,
    List<Double> autocorrelations,
    List<Stationarity> byChain) {
  public static final List<Integer> LAGS = List.of(1, 5, 10, 50);

  public static VariableReport of(Summary summary, double[][] chains) {
    return new VariableReport(
        summary,
        Convergence.essBasic(chains),
        Convergence.mcseSd(chains),
        LAGS.stream().map(new Autocorrelation(chains)::at).toList(),
        Arrays.stream(chains).map(Stationarity::of).toList());
  }

  public String name() {
    return summary.variable();
  }

  public boolean fixed() {
    return summary.sd() == 0 && !incomplete();
  }

  /** Whether some draw is missing or infinite. */
  public boolean incomplete() {
    return summary.undefined() > 0 || !Double.isFinite(summary.mean());
  }
}
