package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.formats.ResultTable;
import org.broadbill.runs.internal.workflow.CellResult;
import org.broadbill.runs.internal.workflow.Interval;
import org.broadbill.runs.internal.workflow.Weighting;

/**
 * The columns of {@code grid.csv}. A figure is missing for a cell with no result, and for weights
 * that could not be found.
 */
final class CellColumns {
  private final Map<Integer, CellResult> results;
  private final Map<Weighting, Weights> weights;
  private final List<String> headlines;
  private final List<String> events;

  CellColumns(List<CellResult> finished, Map<Weighting, Weights> weights) {
    this.weights = weights;
    results =
        finished.stream()
            .collect(Collectors.toMap(result -> result.cell().number(), result -> result));
    Set<String> named = new LinkedHashSet<>();
    Set<String> stated = new LinkedHashSet<>();
    for (CellResult result : finished) {
      Model model = result.cell().model();
      named.addAll(model.headlines().keySet());
      stated.addAll(model.events());
    }
    headlines = List.copyOf(named);
    events = List.copyOf(stated);
  }

  /** Starts a table of cells with a column for each axis. */
  static ResultTable.Builder<Cell> axes(List<Cell> cells) {
    ResultTable.Builder<Cell> table = ResultTable.of(cells);
    for (String axis : cells.get(0).point().values().keySet()) {
      table.setting(axis, cell -> Grid.text(requireNonNull(cell.point().values().get(axis))));
    }
    return table;
  }

  ResultTable table(List<Cell> cells) {
    ResultTable.Builder<Cell> table = axes(cells);
    for (String name : headlines) {
      table.number("mean_" + name, of(result -> result.of(name).mean()));
      table.number("sd_" + name, of(result -> Math.sqrt(result.of(name).variance())));
    }
    table.number("bic", of(CellResult::bic));
    Weighting.BY_FIT.forEach(
        kind -> table.number("weight_" + kind.label(), weight(kind, Weights::of)));
    table
        .number("rhat", of(result -> result.health().verdict().rhat()))
        .number("ess_bulk", of(result -> result.health().verdict().essBulk()))
        .whole("cell", Cell::number)
        .number("prior_weight", weight(Weighting.PRIOR, Weights::of))
        .number("mean_deviance", of(result -> result.of(Model.DEVIANCE).mean()))
        .number("mcse_bic", error(Model.DEVIANCE));
    Weighting.BY_FIT.forEach(
        kind -> table.number("mcse_weight_" + kind.label(), weight(kind, Weights::mcse)));
    headlines.forEach(name -> table.number("mcse_" + name, error(name)));
    table
        .number("dic", of(result -> result.dic().value()))
        .number("waic", of(result -> -2 * result.waic().elpd()))
        .number("elpd_loo", of(result -> result.loo().elpd()))
        .number("se_elpd_loo", of(result -> result.loo().se()))
        .number("p_loo", of(result -> result.loo().effectiveParameters()))
        .number(
            "pareto_k_max",
            of(result -> Arrays.stream(result.loo().paretoK()).max().orElse(Double.NaN)))
        .number("log_evidence", of(result -> result.evidence().log()))
        .number("mcse_log_evidence", of(result -> result.evidence().mcse()))
        .whole("divergent", of(result -> (double) result.health().divergent()))
        .flag(
            "converged",
            cell -> results.containsKey(cell.number()) && results.get(cell.number()).converged());
    for (String name : headlines) {
      ResultTables.withInterval(table, "_" + name, cell -> interval(cell, name));
    }
    for (String statement : events) {
      table.number(ResultTables.probability(statement), of(result -> result.of(statement).mean()));
    }
    return table.build();
  }

  private Interval interval(Cell cell, String name) {
    CellResult result = results.get(cell.number());
    return result == null ? Interval.NONE : result.intervals().getOrDefault(name, Interval.NONE);
  }

  private ToDoubleFunction<Cell> of(ToDoubleFunction<CellResult> figure) {
    return cell ->
        results.containsKey(cell.number())
            ? figure.applyAsDouble(results.get(cell.number()))
            : Double.NaN;
  }

  private ToDoubleFunction<Cell> weight(
      Weighting kind, ToDoubleBiFunction<Weights, Integer> figure) {
    Weights all = weights.get(kind);
    return cell -> all == null ? Double.NaN : figure.applyAsDouble(all, cell.number() - 1);
  }

  private ToDoubleFunction<Cell> error(String name) {
    return of(
        result ->
            result.moments().containsKey(name)
                ? Math.sqrt(result.of(name).errorVariance())
                : Double.NaN);
  }
}
