package org.broadbill.runs.internal.diagnosis;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import org.broadbill.diagnostics.Stationarity;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.console.TextTable;

/** A diagnosis on one screen: the slowest variables, the other figures, then the verdict. */
public final class DiagnosisText {
  private static final int MOST_ROWS = 10;

  private DiagnosisText() {}

  public static void print(Diagnosis diagnosis, PrintWriter out) {
    Diagnosis.Terms terms = diagnosis.terms;
    out.println(
        "Chains: %s. Draws a chain: %s%s. Variables: %s, of which %s fixed."
            .formatted(
                diagnosis.kept.chains(),
                diagnosis.kept.iterations(),
                terms.burnIn() == 0 && terms.thin() == 1
                    ? ""
                    : ", after dropping " + terms.burnIn() + " and keeping 1 in " + terms.thin(),
                diagnosis.variables.size(),
                diagnosis.variables.stream().filter(VariableReport::fixed).count()));
    out.println();
    slowest(diagnosis.variables).print(out);
    out.println();
    if (diagnosis.multivariate.variables() > 0) {
      out.println(
          "Multivariate Gelman-Rubin: %s, over %s variables. It rises with their number."
              .formatted(
                  figure(diagnosis.multivariate.factor()), diagnosis.multivariate.variables()));
    }
    printStationarity(diagnosis.variables, out);
    diagnosis.sampler.facts().forEach(out::println);
    out.println();
    out.println(
        diagnosis.converged()
            ? "Converged: the variables judged have R-hat at most %s and bulk ESS at least %s."
                .formatted(Verdict.RHAT_LIMIT, terms.minEss())
            : "Not converged.");
    diagnosis.failures().forEach(failure -> out.println("- " + failure));
  }

  private static TextTable slowest(List<VariableReport> variables) {
    TextTable table = new TextTable(1);
    table.add("slowest first", "mean", "sd", "R-hat", "bulk ESS", "tail ESS");
    variables.stream()
        .map(VariableReport::summary)
        .sorted(Comparator.comparingDouble(Summary::essBulk))
        .limit(MOST_ROWS)
        .forEach(
            row ->
                table.add(
                    row.variable(),
                    figure(row.mean()),
                    figure(row.sd()),
                    figure(row.rhat()),
                    figure(Math.floor(row.essBulk())),
                    figure(Math.floor(row.essTail()))));
    return table;
  }

  private static void printStationarity(List<VariableReport> variables, PrintWriter out) {
    List<Stationarity> tests =
        variables.stream()
            .flatMap(variable -> variable.byChain().stream())
            .filter(chain -> !Double.isNaN(chain.gewekeZ()))
            .toList();
    if (!tests.isEmpty()) {
      out.println(
          ("Of %s tests of single chains, Geweke rejects %s and Heidelberger-Welch %s. About one in"
                  + " 20 fails by chance, so they do not decide the verdict.")
              .formatted(
                  tests.size(),
                  tests.stream().filter(t -> Math.abs(t.gewekeZ()) > Stationarity.Z_LIMIT).count(),
                  tests.stream().filter(t -> !t.stationary()).count()));
    }
  }
}
