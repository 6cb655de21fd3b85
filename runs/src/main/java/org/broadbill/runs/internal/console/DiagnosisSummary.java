package org.broadbill.runs.internal.console;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.broadbill.core.Wording;
import org.broadbill.diagnostics.Stationarity;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.diagnostics.internal.VariableReport;
import org.broadbill.runs.internal.formats.Chains;
import org.broadbill.runs.internal.wording.SymptomText;
import org.broadbill.runs.internal.workflow.Diagnosis;
import org.broadbill.runs.internal.workflow.SamplerCheck;

/** A diagnosis on one screen: the slowest variables, the other figures, then the verdict. */
public final class DiagnosisSummary {
  private static final int MOST_ROWS = 10;

  private DiagnosisSummary() {}

  public static void print(Diagnosis diagnosis, List<String> passedOver, PrintWriter out) {
    if (!passedOver.isEmpty()) {
      out.println("Passed over, as no chains: " + String.join(", ", passedOver) + ".");
    }
    Diagnosis.Terms terms = diagnosis.terms();
    out.println(
        "Chains: %s. Draws a chain: %s%s. Variables: %s, of which %s fixed."
            .formatted(
                diagnosis.kept().chains(),
                diagnosis.kept().iterations(),
                terms.burnIn() == 0 && terms.thin() == 1
                    ? ""
                    : ", after dropping " + terms.burnIn() + " and keeping 1 in " + terms.thin(),
                diagnosis.variables().size(),
                diagnosis.variables().stream().filter(VariableReport::fixed).count()));
    out.println();
    slowest(diagnosis.variables()).print(out);
    out.println();
    if (diagnosis.multivariate().variables() > 0) {
      out.println(
          "Multivariate Gelman-Rubin: %s, over %s variables. It rises with their number."
              .formatted(
                  figure(diagnosis.multivariate().factor()), diagnosis.multivariate().variables()));
    }
    printStationarity(diagnosis.variables(), out);
    printSampler(diagnosis.sampler(), diagnosis.chains(), out);
    out.println();
    out.println(
        diagnosis.converged()
            ? "Converged: the variables judged have R-hat at most %s and bulk ESS at least %s."
                .formatted(Verdict.RHAT_LIMIT, terms.minEss())
            : "Not converged.");
    SymptomText.of(diagnosis.failures()).forEach(failure -> out.println("- " + failure));
  }

  /** The size of some draws that have been exported. */
  public static void printSize(Chains chains, PrintWriter out) {
    out.println(
        "Chains: %s. Draws a chain: %s%s. Variables: %s."
            .formatted(
                chains.draws().chains(),
                chains.draws().iterations(),
                chains.averaged() ? ", resampled by weight from the models averaged" : "",
                chains.variables().size()));
  }

  private static void printSampler(SamplerCheck sampler, Chains chains, PrintWriter out) {
    if (sampler.totals().isPresent()) {
      Chains.Totals totals = sampler.totals().get();
      out.println(
          "Of %s %s, %s diverged and %s reached the tree depth of %s."
              .formatted(
                  totals.iterations(),
                  chains.totals().isPresent() ? "iterations, kept or not" : "draws",
                  totals.divergent(),
                  totals.cutShort(),
                  chains.maxDepth()));
    }
    if (!sampler.bfmi().isEmpty()) {
      out.println(
          "E-BFMI, if no iterations were thinned out: at least "
              + Wording.rounded(Collections.min(sampler.bfmi()))
              + ".");
    } else if (chains.draws().has(SamplerCheck.ENERGY)) {
      out.println(
          "E-BFMI means nothing here: it needs consecutive iterations, and these draws are "
              + (chains.averaged()
                  ? "resampled from several models."
                  : "thinned by " + chains.thin() + "."));
    }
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
