package org.broadbill.runs.internal.console;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.Names;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Optimum;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.job.ModeCheck;
import org.broadbill.runs.internal.job.Optimized;
import org.broadbill.runs.internal.job.SeriesResiduals;

/** What a scientist reads when {@code optimize} ends: the verdict first, then the estimates. */
public final class OptimumSummary {
  private final Cell cell;
  private final Optimum optimum;
  private final ModeCheck modes;
  private final int starts;
  private final boolean converged;
  private final Map<String, Optimum.Estimate> estimates = new HashMap<>();
  private final List<String> findings = new ArrayList<>();

  public OptimumSummary(Cell cell, Optimized result, int starts) {
    this.converged = result.converged();
    this.cell = cell;
    this.optimum = result.optimum();
    this.modes = result.modes();
    this.starts = starts;
    optimum.estimates().forEach(estimate -> estimates.put(estimate.variable(), estimate));
    if (cell.model().optimizesLikelihood()) {
      findings.add(
          "These are maximum-likelihood estimates: the priors give only fixed values and bounds.");
    }
    findings.addAll(cell.notes().remarks());
    noteCautions(cell.model());
    optimum
        .approximation()
        .flatMap(draws -> SeriesResiduals.finding(SeriesResiduals.of(List.of(cell), draws)))
        .ifPresent(findings::add);
    noteLeftOut(cell.model());
  }

  /** What to bear in mind about the estimates. */
  public List<String> findings() {
    return List.copyOf(findings);
  }

  public void print(PrintWriter out) {
    out.println(
        converged
            ? "Converged."
            : "NOT CONVERGED. Do not use these results; the warnings say what to do.");
    out.println(
        "  Objective "
            + objective(optimum.objective())
            + "; largest gradient "
            + figure(optimum.maxGradient())
            + "; seed "
            + cell.sampler().seed()
            + ".");
    ModeTable.print(cell.model(), modes, out);
    if (starts > 1) {
      out.println();
      printOptima(out);
    }
    out.println();
    printHeadlines(out);
    ClosingSummary.printData(List.of(cell), out);
    out.println();
    PriorTable.print(List.of(cell), out);
    ClosingSummary.printFindings(findings, out);
  }

  private void printOptima(PrintWriter out) {
    TextTable table = new TextTable(0);
    table.add("objective", "starts");
    int lost = starts;
    for (Optimum.Local local : optimum.optima()) {
      table.add(objective(local.objective()), String.valueOf(local.starts()));
      lost -= local.starts();
    }
    if (lost > 0) {
      table.add("not converged", String.valueOf(lost));
    }
    out.println("Optima from " + starts + " starts");
    table.print(out);
  }

  private void printHeadlines(PrintWriter out) {
    TextTable table = new TextTable(2);
    table.add("", "", "estimate", "se");
    cell.model()
        .headlines()
        .forEach(
            (name, meaning) -> {
              Optimum.Estimate row = estimates.get(name);
              if (row != null) {
                table.add(name, meaning, figure(row.value()), figure(row.se()));
              }
            });
    out.println("Mode");
    table.print(out);
  }

  private void noteCautions(Model model) {
    if (model.cautions().isEmpty()) {
      return;
    }
    Draws holds =
        model.derive(
            Draws.single(
                model.unknowns(), name -> Objects.requireNonNull(estimates.get(name)).value()),
            List.copyOf(model.cautions().keySet()));
    model
        .cautions()
        .forEach(
            (statement, advice) -> {
              if (holds.of(statement)[0][0] == 1) {
                findings.add("At the mode, " + statement + ". " + advice);
              }
            });
  }

  private void noteLeftOut(Model model) {
    Set<String> estimated =
        estimates.keySet().stream().map(Names::base).collect(Collectors.toSet());
    List<String> leftOut =
        model.variables().stream()
            .filter(name -> !estimates.containsKey(name))
            .map(name -> estimated.contains(Names.base(name)) ? name : Names.base(name))
            .distinct()
            .toList();
    if (!leftOut.isEmpty()) {
      findings.add(
          "Left out, since they are drawn at random and only 'broadbill fit' gives them: "
              + String.join(", ", leftOut)
              + ".");
    }
  }

  private static String objective(double value) {
    return String.format(Locale.ROOT, "%.6f", value);
  }
}
