package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Average;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.config.Cell;

/** Cells that were each sampled by chains of their own. */
record SeparateCells(List<CellResult> results, Journal journal, SamplerTotals totals)
    implements Posteriors {
  /** Cells that are warned of by name; the rest are counted. */
  private static final int MOST_NAMED = 3;

  @Override
  public Draws draws(Cell cell) {
    return journal.draws(cell);
  }

  @Override
  public void forEachPart(
      List<String> variables, Weights weights, ObjDoubleConsumer<Draws> action) {
    for (CellResult result : results) {
      action.accept(
          result.cell().model().derive(draws(result.cell()), variables),
          weights.of(result.cell().number() - 1));
    }
  }

  @Override
  public Weights bic(double[] priorWeights) {
    return Weights.bic(
        each(CellResult::bic),
        each(result -> Math.sqrt(result.of(Model.DEVIANCE).errorVariance())),
        priorWeights);
  }

  @Override
  public Weights evidence(double[] priorWeights) {
    return Weights.evidence(results.stream().map(CellResult::evidence).toList(), priorWeights);
  }

  @Override
  public List<Average> averages(List<String> names, Weights weights) {
    return names.stream()
        .map(name -> Average.of(results.stream().map(result -> result.of(name)).toList(), weights))
        .toList();
  }

  @Override
  public List<Warning> warnings() {
    return warnings(results);
  }

  /** The warnings of the first few cells that have any, those that did not converge leading. */
  static List<Warning> warnings(List<CellResult> results) {
    List<CellResult> troubled =
        results.stream()
            .filter(result -> !result.health().warnings().isEmpty())
            .sorted(Comparator.comparing(CellResult::converged))
            .toList();
    List<Warning> warnings = new ArrayList<>();
    for (CellResult result : troubled.subList(0, Math.min(MOST_NAMED, troubled.size()))) {
      result
          .health()
          .warnings()
          .forEach(each -> warnings.add(new Warning.InCell(result.cell(), each)));
    }
    if (troubled.size() > MOST_NAMED) {
      warnings.add(new AverageWarning.MoreCells(troubled.size() - MOST_NAMED));
    }
    return warnings;
  }
}
