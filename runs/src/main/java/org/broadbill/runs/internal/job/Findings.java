package org.broadbill.runs.internal.job;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;
import org.broadbill.diagnostics.Summary;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.job.Sensitivity.Diagnosis;

/** What a reader of the results should know about how far the data settle them. */
final class Findings {
  /**
   * A posterior this wide, as a share of its prior, has kept over a third of the prior's variance.
   */
  private static final double MOSTLY_PRIOR = 0.6;

  /** A caution is given once its statement reaches into the 95% interval. */
  private static final double LIKELY_ENOUGH = 0.025;

  private static final String SEE_SENSITIVITY = " (see " + Sensitivity.FILE + ").";

  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  private Findings() {}

  static List<String> of(
      List<Cell> cells,
      List<Summary> summaries,
      Map<String, Double> probabilities,
      List<Sensitivity> sensitivities) {
    List<String> findings = new ArrayList<>();
    Model model = cells.get(0).model();
    List<String> unmentioned = new ArrayList<>(model.headlines().keySet());
    for (Summary row : summaries) {
      Prior prior = model.priors().get(row.variable());
      if (prior != null
          && model.headlines().containsKey(row.variable())
          && cells.stream()
              .allMatch(cell -> prior.equals(cell.model().priors().get(row.variable())))) {
        double width =
            (score(prior, row.q97_5()) - score(prior, row.q2_5()))
                / (2 * STANDARD.inverseCumulativeProbability(0.975));
        if (width > MOSTLY_PRIOR && Double.isFinite(width)) {
          unmentioned.remove(row.variable());
          findings.add(
              row.variable()
                  + " rests largely on its prior: its 95% interval is "
                  + Math.round(100 * width)
                  + "% as wide as the prior's.");
        }
      }
    }
    String dominated = diagnosed(sensitivities, Diagnosis.PRIOR_DOMINATES, unmentioned);
    if (!dominated.isEmpty()) {
      findings.add("The priors weigh more than the data on " + dominated + SEE_SENSITIVITY);
    }
    String contested = diagnosed(sensitivities, Diagnosis.CONFLICT, model.headlines().keySet());
    if (!contested.isEmpty()) {
      findings.add(
          "Priors and data may conflict: they pull opposite ways on "
              + contested
              + SEE_SENSITIVITY);
    }
    model
        .cautions()
        .forEach(
            (statement, advice) -> {
              double probability = probabilities.getOrDefault(statement, 0.0);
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
  static List<String> ofAxes(WeighedCells grid) {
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

  private static String diagnosed(
      List<Sensitivity> rows, Diagnosis diagnosis, Collection<String> among) {
    return rows.stream()
        .filter(row -> row.diagnosis() == diagnosis)
        .map(Sensitivity::variable)
        .filter(among::contains)
        .collect(Collectors.joining(", "));
  }

  /** The value on the scale that makes the prior a standard normal. */
  private static double score(Prior prior, double value) {
    double p = prior.probabilityBelow(value);
    return Double.isNaN(p) ? p : STANDARD.inverseCumulativeProbability(p);
  }
}
