package org.broadbill.runs.internal.console;

import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.wording.AverageText;
import org.broadbill.runs.internal.workflow.CellResult;
import org.broadbill.runs.internal.workflow.Fit;
import org.broadbill.runs.internal.workflow.GridFit;
import org.broadbill.runs.internal.workflow.ModelAverage;
import org.broadbill.runs.internal.workflow.Outcome;
import org.broadbill.runs.internal.workflow.SamplerTotals;
import org.broadbill.runs.internal.workflow.WeighedCells;

/** What a scientist reads when a fit or a grid ends: the verdict first, then the estimates. */
public final class PosteriorSummary {
  private static final int HEAVIEST_SHOWN = 5;

  private PosteriorSummary() {}

  public static void print(Fit fit, PrintWriter out) {
    Outcome outcome = fit.outcome();
    printVerdict(outcome, "", out);
    ModeTable.print(outcome.cells().get(0).model(), fit.modes(), out);
    out.println();
    out.println("Posterior");
    estimates(outcome, Map.of()).print(out);
    printProbabilities(
        outcome, p -> Math.round(p * outcome.size()) + " of " + outcome.size() + " draws", out);
    ClosingNotes.print(outcome.cells(), fit.findings(), out);
  }

  public static void print(GridFit grid, PrintWriter out) {
    if (!(grid instanceof ModelAverage average)) {
      out.println(AverageText.of((GridFit.Incomplete) grid));
      return;
    }
    Outcome outcome = average.outcome();
    long failed = average.weighed().cells().stream().filter(cell -> !cell.converged()).count();
    printVerdict(
        outcome,
        " in "
            + (outcome.converged() ? "all " : failed + " of ")
            + outcome.cells().size()
            + " cells",
        out);
    out.println();
    printAverage(average, out);
    printProbabilities(outcome, p -> "", out);
    printCells(average.weighed(), out);
    ClosingNotes.print(outcome.cells(), average.findings(), out);
  }

  static void printAverage(ModelAverage average, PrintWriter out) {
    out.println("Model average, with " + average.weighed().used().label() + " weights");
    estimates(average.outcome(), average.plugIn()).print(out);
    if (!average.plugIn().isEmpty()) {
      out.println(
          "  Plug-in values come from the averaged parameters; all else is averaged over draws.");
    }
  }

  private static void printVerdict(Outcome outcome, String where, PrintWriter out) {
    Verdict verdict = outcome.health().verdict();
    SamplerTotals sampler = outcome.sampler();
    out.println(outcome.converged() ? "Converged" + where + "." : ClosingNotes.notConverged(where));
    out.println(
        "  Worst R-hat %s (%s); least effective sample size %s (%s)."
            .formatted(
                figure(verdict.rhat()),
                verdict.rhatOf(),
                (long) verdict.essBulk(),
                verdict.essBulkOf()));
    out.println(
        "  %s iterations after warm-up%s, %s divergent; %s draws kept; sampler %s; seed %s."
            .formatted(
                sampler.iterations(),
                SamplerTotals.POOLED.equals(sampler.method()) ? " in one pool" : "",
                sampler.divergent(),
                outcome.size(),
                sampler.algorithm(),
                outcome.cells().get(0).sampler().seed()));
  }

  private static TextTable estimates(Outcome outcome, Map<String, Double> plugIn) {
    Map<String, Summary> rows =
        outcome.summaries().stream().collect(Collectors.toMap(Summary::variable, row -> row));
    TextTable table = new TextTable(2);
    table.add("", "", "mean", "sd", "median", "2.5%", "97.5%", plugIn.isEmpty() ? "" : "plug-in");
    for (Map.Entry<String, String> headline :
        outcome.cells().get(0).model().headlines().entrySet()) {
      Summary row = rows.get(headline.getKey());
      Double point = plugIn.get(headline.getKey());
      if (row != null) {
        table.add(
            headline.getKey(),
            headline.getValue(),
            figure(row.mean()),
            figure(row.sd()),
            figure(row.q50()),
            figure(row.q2_5()),
            figure(row.q97_5()),
            point == null ? "" : figure(point));
      }
    }
    return table;
  }

  private static void printProbabilities(
      Outcome outcome, DoubleFunction<String> count, PrintWriter out) {
    if (!outcome.probabilities().isEmpty()) {
      TextTable table = new TextTable(1);
      Model model = outcome.cells().get(0).model();
      outcome
          .probabilities()
          .forEach(
              (statement, p) ->
                  table.add(model.wording(statement), Wording.percent(p), count.apply(p)));
      table.print("Probabilities", out);
    }
  }

  private static void printCells(WeighedCells grid, PrintWriter out) {
    Weights weights = grid.inUse();
    Cell first = grid.cells().get(0).cell();
    TextTable table = new TextTable(0);
    table.add(
        Stream.of(
                List.of("cell"),
                first.point().values().keySet(),
                List.of(grid.sameData() ? "BIC" : "", "weight", "its error"))
            .flatMap(Collection::stream)
            .toList());
    List<Integer> heaviest =
        IntStream.range(0, weights.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -weights.of(i)))
            .limit(HEAVIEST_SHOWN)
            .toList();
    for (int i : heaviest) {
      CellResult result = grid.cells().get(i);
      List<String> row = new ArrayList<>(List.of(String.valueOf(i + 1)));
      result.cell().point().values().values().forEach(value -> row.add(Grid.text(value)));
      row.addAll(
          List.of(
              grid.sameData() ? figure(result.bic()) : "",
              Wording.percent(weights.of(i)),
              Wording.percent(weights.mcse(i))));
      table.add(row);
    }
    table.print(
        weights.size() > HEAVIEST_SHOWN
            ? "The heaviest cells (grid.csv has all " + weights.size() + ")"
            : "Cells",
        out);
    if (!grid.sameData()) {
      return;
    }
    Model model = first.model();
    out.println(
        "  BIC counts %s observations and %s parameters in cell 1: %s."
            .formatted(
                model.observations().size(),
                model.countedInBic().size(),
                String.join(", ", model.countedInBic())));
  }
}
