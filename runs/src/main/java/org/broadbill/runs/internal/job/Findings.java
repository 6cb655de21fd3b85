package org.broadbill.runs.internal.job;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.model.Model;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Grid;

/** What a reader of the results should know about how far the data settle them. */
final class Findings {
  /** A caution is given once its statement reaches into the 95% interval. */
  private static final double LIKELY_ENOUGH = 0.025;

  private Findings() {}

  static List<String> of(List<Cell> cells, Outcome outcome) {
    List<String> findings = new ArrayList<>(outcome.grid().map(Findings::ofAxes).orElse(List.of()));
    Model model = cells.get(0).model();
    SeriesResiduals.finding(outcome.residuals()).ifPresent(findings::add);
    if (outcome.converged()) {
      // One model at a time, since those of a large grid would not fit in memory together.
      findings.addAll(
          new PriorInfluence(() -> cells.stream().map(Cell::model).iterator(), outcome.rows())
              .findings(List.copyOf(model.headlines().keySet())));
    }
    model
        .cautions()
        .forEach(
            (statement, advice) -> {
              double probability = outcome.probabilities().getOrDefault(statement, 0.0);
              if (probability > LIKELY_ENOUGH) {
                findings.add(
                    statement
                        + ", with probability "
                        + Numbers.percent(probability)
                        + ". "
                        + advice);
              }
            });
    cells.stream()
        .flatMap(cell -> cell.notes().remarks().stream())
        .distinct()
        .forEach(findings::add);
    return findings;
  }

  /** For each axis, the headlines whose mean it moves by more than a posterior SD. */
  private static List<String> ofAxes(WeighedCells grid) {
    List<String> findings = new ArrayList<>();
    for (String axis : grid.cells().get(0).cell().point().values().keySet()) {
      List<String> moved = new ArrayList<>();
      for (String headline : grid.common(model -> List.copyOf(model.headlines().keySet()))) {
        DoubleSummaryStatistics means =
            grid.cells().stream()
                .collect(
                    Collectors.groupingBy(
                        result ->
                            Grid.text(requireNonNull(result.cell().point().values().get(axis))),
                        Collectors.averagingDouble(result -> result.of(headline).mean())))
                .values()
                .stream()
                .mapToDouble(mean -> mean)
                .summaryStatistics();
        // The median, since one cell with a runaway tail would hide every shift.
        double sd =
            Math.sqrt(
                grid.cells().stream()
                    .mapToDouble(result -> result.of(headline).variance())
                    .sorted()
                    .toArray()[grid.cells().size() / 2]);
        if (means.getMax() - means.getMin() > sd) {
          moved.add(
              headline
                  + " from "
                  + Numbers.rounded(means.getMin())
                  + " to "
                  + Numbers.rounded(means.getMax()));
        }
      }
      findings.add(
          moved.isEmpty()
              ? axis + " moves no headline mean by more than a posterior SD."
              : axis
                  + " matters: it moves the mean of "
                  + String.join(", ", moved)
                  + ", which is more than a posterior SD.");
    }
    return findings;
  }
}
