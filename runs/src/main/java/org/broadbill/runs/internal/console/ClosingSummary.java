package org.broadbill.runs.internal.console;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.job.CellResult;
import org.broadbill.runs.internal.job.Outcome;
import org.broadbill.runs.internal.job.WeighedCells;
import org.broadbill.runs.internal.job.Weighting;

/** What a scientist reads when a run ends: the verdict first, then the estimates. */
public final class ClosingSummary {
  private static final int HEAVIEST_SHOWN = 5;
  private static final int MOST_FACTS = 24;

  private final List<Cell> cells;
  private final Outcome outcome;
  private final PrintWriter out;

  public ClosingSummary(List<Cell> cells, Outcome outcome, PrintWriter out) {
    this.cells = cells;
    this.outcome = outcome;
    this.out = out;
  }

  public void print() {
    verdict();
    ModeTable.print(cells.get(0).model(), outcome.modes(), out);
    out.println();
    estimates();
    if (!outcome.probabilities().isEmpty()) {
      out.println();
      probabilities();
    }
    outcome.grid().ifPresent(this::cells);
    printData(cells, out);
    out.println();
    PriorTable.print(cells, out);
    printFindings(outcome.findings(cells), out);
  }

  /** What the first model made of its tables, as far as a few lines hold it. */
  static void printData(List<Cell> cells, PrintWriter out) {
    List<String> facts = cells.get(0).notes().facts();
    if (!facts.isEmpty()) {
      out.println();
      out.println(
          cells.stream().allMatch(cell -> cell.notes().facts().equals(facts))
              ? "Data"
              : "Data of cell 1");
      facts.stream().limit(MOST_FACTS).forEach(fact -> out.println("  " + fact));
    }
    if (facts.size() > MOST_FACTS) {
      out.println("  'broadbill check' gives " + (facts.size() - MOST_FACTS) + " more lines.");
    }
  }

  static void printFindings(List<String> findings, PrintWriter out) {
    if (!findings.isEmpty()) {
      out.println();
      out.println("Bear in mind");
      findings.forEach(finding -> out.println("  " + finding));
    }
  }

  /** For separate runs: every criterion and weight, then the ensemble. */
  public void printComparison() {
    WeighedCells runs = outcome.grid().orElseThrow();
    TextTable criteria = new TextTable(1);
    TextTable weights = new TextTable(1);
    criteria.add("", "BIC", "DIC", "WAIC", "elpd LOO", "its SE", "high Pareto k", "log evidence");
    weights.add(
        Stream.concat(Stream.of(""), Weighting.BY_FIT.stream().map(Weighting::label)).toList());
    for (CellResult run : runs.cells()) {
      String name =
          run.cell().point().values().values().stream()
              .map(Grid::text)
              .collect(Collectors.joining());
      int i = run.cell().number() - 1;
      criteria.add(
          name,
          figure(run.bic()),
          figure(run.dic().value()),
          figure(-2 * run.waic().elpd()),
          figure(run.loo().elpd()),
          figure(run.loo().se()),
          String.valueOf(run.loo().unreliable()),
          figure(run.evidence().log()));
      weights.add(
          Stream.concat(
                  Stream.of(name),
                  Weighting.BY_FIT.stream()
                      .map(runs.weights()::get)
                      .map(
                          kind ->
                              kind == null
                                  ? "-"
                                  : Numbers.percent(kind.of(i))
                                      + " ("
                                      + Numbers.percent(kind.mcse(i))
                                      + ")"))
              .toList());
    }
    if (!outcome.converged()) {
      out.println(
          "NOT CONVERGED in some runs. Do not use these results; the warnings say what to do.");
    }
    out.println("Criteria (lower is better for the first three, higher for elpd and evidence)");
    criteria.print(out);
    out.println();
    out.println("Weights, with their Monte Carlo errors");
    weights.print(out);
    out.println();
    estimates();
    printFindings(outcome.findings(cells), out);
  }

  private void verdict() {
    Verdict verdict = outcome.verdict();
    RunRecord.Sampler sampler = outcome.sampler();
    String where =
        outcome
            .grid()
            .map(
                grid ->
                    " in "
                        + (outcome.converged()
                            ? "all "
                            : grid.cells().stream().filter(cell -> !cell.converged()).count()
                                + " of ")
                        + grid.cells().size()
                        + " cells")
            .orElse("");
    out.println(
        outcome.converged()
            ? "Converged" + where + "."
            : "NOT CONVERGED" + where + ". Do not use these results; the warnings say what to do.");
    out.println(
        "  Worst R-hat "
            + figure(verdict.rhat())
            + " ("
            + verdict.rhatOf()
            + "); least effective sample size "
            + (long) verdict.essBulk()
            + " ("
            + verdict.essBulkOf()
            + ").");
    out.println(
        "  "
            + sampler.iterations()
            + " iterations after warm-up"
            + ("pooled".equals(sampler.method()) ? " in one pool, " : ", ")
            + sampler.divergent()
            + " divergent; "
            + outcome.draws()
            + " draws kept; seed "
            + cells.get(0).sampler().seed()
            + ".");
  }

  private void estimates() {
    Map<String, Summary> rows =
        outcome.summaries().stream().collect(Collectors.toMap(Summary::variable, row -> row));
    TextTable table = new TextTable(2);
    table.add(
        "",
        "",
        "mean",
        "sd",
        "median",
        "2.5%",
        "97.5%",
        outcome.plugIn().isEmpty() ? "" : "plug-in");
    cells
        .get(0)
        .model()
        .headlines()
        .forEach(
            (name, meaning) -> {
              Summary row = rows.get(name);
              if (row != null) {
                Double plugIn = outcome.plugIn().get(name);
                table.add(
                    name,
                    meaning,
                    figure(row.mean()),
                    figure(row.sd()),
                    figure(row.q50()),
                    figure(row.q2_5()),
                    figure(row.q97_5()),
                    plugIn == null ? "" : figure(plugIn));
              }
            });
    out.println(
        outcome
            .grid()
            .map(grid -> "Model average, with " + grid.used().label() + " weights")
            .orElse("Posterior"));
    table.print(out);
    if (!outcome.plugIn().isEmpty()) {
      out.println(
          "  Plug-in values come from the averaged parameters; all else is averaged over draws.");
    }
  }

  private void probabilities() {
    TextTable table = new TextTable(1);
    outcome
        .probabilities()
        .forEach(
            (statement, p) ->
                table.add(
                    statement,
                    Numbers.percent(p),
                    outcome.grid().isPresent()
                        ? ""
                        : Math.round(p * outcome.draws()) + " of " + outcome.draws() + " draws"));
    out.println("Probabilities");
    table.print(out);
  }

  private void cells(WeighedCells grid) {
    Weights weights = grid.inUse();
    TextTable table = new TextTable(0);
    List<String> axes = List.copyOf(cells.get(0).point().values().keySet());
    table.add(
        Stream.of(List.of("cell"), axes, List.of("BIC", "weight", "its error"))
            .flatMap(List::stream)
            .toList());
    IntStream.range(0, weights.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -weights.of(i)))
        .limit(HEAVIEST_SHOWN)
        .forEach(
            i -> {
              CellResult result = grid.cells().get(i);
              List<String> row = new ArrayList<>(List.of(String.valueOf(i + 1)));
              result.cell().point().values().values().forEach(value -> row.add(Grid.text(value)));
              row.addAll(
                  List.of(
                      figure(result.bic()),
                      Numbers.percent(weights.of(i)),
                      Numbers.percent(weights.mcse(i))));
              table.add(row);
            });
    Model model = cells.get(0).model();
    out.println();
    out.println(
        weights.size() > HEAVIEST_SHOWN
            ? "The heaviest cells (grid.csv has all " + weights.size() + ")"
            : "Cells");
    table.print(out);
    out.println(
        "  BIC counts "
            + model.observations().size()
            + " observations and "
            + model.countedInBic().size()
            + " parameters in cell 1: "
            + String.join(", ", model.countedInBic())
            + ".");
  }
}
