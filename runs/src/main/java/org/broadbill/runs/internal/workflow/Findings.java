package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.internal.PriorInfluence;
import org.broadbill.diagnostics.internal.PriorInfluence.Leading;
import org.broadbill.diagnostics.internal.PriorShift;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Grid;

/** Works out how far the data settle some results. */
final class Findings {
  /** A caution is given once its statement reaches into the 95% interval. */
  private static final double LIKELY_ENOUGH = 0.025;

  private static final int MOST_CONFLICTS = 4;

  private Findings() {}

  static List<Finding> of(Outcome outcome) {
    List<Cell> cells = outcome.cells();
    Model model = cells.get(0).model();
    List<Finding> findings = new ArrayList<>();
    SeriesResiduals.finding(outcome.residuals()).ifPresent(findings::add);
    if (outcome.converged()) {
      // One model at a time, since those of a large grid would not fit in memory together.
      Iterable<Model> models = () -> cells.stream().map(Cell::model).iterator();
      findings.addAll(ofPriors(models, outcome.draws(), model.headlines().keySet()));
    }
    for (Map.Entry<String, String> caution : model.cautions().entrySet()) {
      double probability = outcome.probabilities().getOrDefault(caution.getKey(), 0.0);
      if (probability > LIKELY_ENOUGH) {
        findings.add(
            new Finding.Caution(model.wording(caution.getKey()), probability, caution.getValue()));
      }
    }
    // A model with statements of its own says there when a variable does not exist.
    List<String> partial =
        outcome.summaries().stream()
            .filter(row -> row.undefined() > 0 && model.events().isEmpty() && cells.size() == 1)
            .map(Summary::variable)
            .toList();
    if (!partial.isEmpty()) {
      findings.add(new Finding.Undefined(partial));
    }
    findings.addAll(
        Finding.remarks(
            cells.stream().flatMap(cell -> cell.notes().remarks().stream()).distinct().toList()));
    return List.copyOf(findings);
  }

  /** Each prior in conflict, then each other prior on which some of the headlines rest. */
  static List<Finding> ofPriors(Iterable<Model> models, Draws draws, Collection<String> headlines) {
    PriorInfluence influence = new PriorInfluence(models, draws);
    Map<String, List<Finding.Move>> byPrior = new LinkedHashMap<>();
    for (String name : headlines.stream().filter(draws::has).toList()) {
      Optional<Leading> leading = influence.leading(name).filter(Leading::dominates);
      if (leading.isPresent()) {
        Spread spread = Spread.of(draws.of(name));
        byPrior
            .computeIfAbsent(leading.get().prior(), first -> new ArrayList<>())
            .add(
                new Finding.Move(
                    name,
                    spread.median(),
                    PriorShift.shiftedMedian(spread, leading.get().shift())));
      }
    }
    List<String> conflicts = influence.conflicts();
    List<Finding> findings = new ArrayList<>();
    for (String name : conflicts.stream().limit(MOST_CONFLICTS).toList()) {
      findings.add(
          new Finding.PriorConflict(
              name,
              influence.prior(name),
              Spread.of(draws.of(name)).median(),
              influence.distance(name),
              byPrior.getOrDefault(name, List.of()).stream().map(Finding.Move::variable).toList()));
    }
    if (conflicts.size() > MOST_CONFLICTS) {
      findings.add(new Finding.MoreConflicts(conflicts.subList(MOST_CONFLICTS, conflicts.size())));
    }
    conflicts.forEach(byPrior::remove);
    byPrior.forEach((prior, moves) -> findings.add(new Finding.Reliance(prior, moves)));
    return findings;
  }

  /** For each axis, the headlines whose mean it moves by more than a posterior SD. */
  static List<Finding> ofAxes(WeighedCells grid) {
    List<String> headlines = grid.common(model -> List.copyOf(model.headlines().keySet()));
    if (headlines.isEmpty()) {
      return List.of();
    }
    return grid.cells().get(0).cell().point().values().keySet().stream()
        .<Finding>map(
            axis ->
                new Finding.AxisEffect(
                    axis,
                    headlines.stream()
                        .flatMap(name -> move(grid.cells(), axis, name).stream())
                        .toList()))
        .toList();
  }

  private static Optional<Finding.Move> move(List<CellResult> cells, String axis, String headline) {
    Map<String, Double> byValue =
        cells.stream()
            .collect(
                Collectors.groupingBy(
                    result -> Grid.text(requireNonNull(result.cell().point().values().get(axis))),
                    Collectors.averagingDouble(result -> result.of(headline).mean())));
    DoubleSummaryStatistics means =
        byValue.values().stream().mapToDouble(mean -> mean).summaryStatistics();
    // The median, since one cell with a runaway tail would hide every shift.
    double[] variances =
        cells.stream().mapToDouble(result -> result.of(headline).variance()).sorted().toArray();
    return means.getMax() - means.getMin() > Math.sqrt(variances[cells.size() / 2])
        ? Optional.of(new Finding.Move(headline, means.getMin(), means.getMax()))
        : Optional.empty();
  }
}
