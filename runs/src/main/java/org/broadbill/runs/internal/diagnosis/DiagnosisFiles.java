package org.broadbill.runs.internal.diagnosis;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.diagnostics.MultivariateGelmanRubin;
import org.broadbill.diagnostics.Stationarity;
import org.broadbill.runs.internal.draws.Chains;
import org.broadbill.runs.internal.draws.RunChains;
import org.broadbill.runs.internal.folder.Csv;
import org.broadbill.runs.internal.folder.Json;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;
import org.jspecify.annotations.Nullable;

/** Writes a diagnosis: a row a variable, a row a variable and chain, and what holds for all. */
public final class DiagnosisFiles {
  private DiagnosisFiles() {}

  /** The content of {@code diagnosis.json}. */
  record Overall(
      int chains,
      int draws,
      int burnIn,
      int thin,
      long totalThin,
      boolean averaged,
      int minEss,
      @Nullable MultivariateGelmanRubin gelmanRubinMultivariate,
      Chains.@Nullable Totals totals,
      List<Double> ebfmi) {}

  public static void write(RunFolder folder, Diagnosis diagnosis, boolean withDraws)
      throws IOException {
    writeSummary(folder, diagnosis.variables);
    writeChains(folder, diagnosis.variables);
    Diagnosis.Terms terms = diagnosis.terms;
    Json.write(
        folder.file(RunChains.DIAGNOSIS),
        new Overall(
            diagnosis.kept.chains(),
            diagnosis.kept.iterations(),
            terms.burnIn(),
            terms.thin(),
            diagnosis.chains.thin() * terms.thin(),
            diagnosis.chains.averaged(),
            terms.minEss(),
            diagnosis.multivariate.variables() == 0 ? null : diagnosis.multivariate,
            diagnosis.sampler.totals().orElse(null),
            diagnosis.sampler.bfmi()));
    if (withDraws) {
      ResultFiles.writeDraws(folder.file(ResultFiles.DRAWS), diagnosis.kept);
    }
  }

  private static void writeSummary(RunFolder folder, List<VariableReport> variables)
      throws IOException {
    Map<String, double[]> further =
        variables.stream().collect(Collectors.toMap(VariableReport::name, DiagnosisFiles::further));
    ResultFiles.writeSummary(
        folder.file(ResultFiles.SUMMARY),
        variables.stream().map(VariableReport::summary).toList(),
        Stream.concat(
                Stream.of("ess_basic", "mcse_sd"),
                VariableReport.LAGS.stream().map(lag -> "acf_" + lag))
            .toList(),
        name -> requireNonNull(further.get(name)));
  }

  private static double[] further(VariableReport variable) {
    return Stream.concat(
            Stream.of(variable.essBasic(), variable.mcseSd()), variable.autocorrelations().stream())
        .mapToDouble(value -> value)
        .toArray();
  }

  private static void writeChains(RunFolder folder, List<VariableReport> variables)
      throws IOException {
    try (Csv csv = new Csv(folder.file("chains.csv"), "NA")) {
      csv.texts(List.of("variable", "chain", "geweke_z", "hw_stationary", "hw_start", "hw_p"))
          .texts(List.of("hw_precise", "hw_mean", "hw_halfwidth"))
          .endRow();
      for (VariableReport variable : variables) {
        int chain = 0;
        for (Stationarity tests : variable.byChain()) {
          csv.text(variable.name())
              .numbers(++chain, tests.gewekeZ(), flag(tests.stationary(), tests.pValue()))
              .numbers(tests.start(), tests.pValue(), flag(tests.precise(), tests.halfWidth()))
              .numbers(tests.mean(), tests.halfWidth())
              .endRow();
        }
      }
    }
  }

  /** Missing where the statistic behind the test is. */
  private static double flag(boolean passed, double statistic) {
    return Double.isNaN(statistic) ? Double.NaN : passed ? 1 : 0;
  }
}
