package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.runs.internal.config.BatchConfig;
import org.broadbill.runs.internal.config.BatchMember;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.formats.ResultTable;
import org.broadbill.runs.internal.workflow.BatchFit;
import org.broadbill.runs.internal.workflow.ScenarioFit;
import org.broadbill.runs.internal.workflow.ScenarioResult;
import org.broadbill.runs.internal.workflow.StockStatus;
import org.broadbill.runs.internal.workflow.Trajectory;

/** The columns of the tables of a batch, in its folder and in the Java entry alike. */
public final class BatchTables {
  private BatchTables() {}

  /** A row for each scenario. One that failed has its error, and no figures. */
  public static ResultTable scenarios(BatchConfig config, BatchFit batch) {
    ResultTable.Builder<ScenarioResult> table =
        ResultTable.of(batch.results())
            .text("name", ScenarioResult::name)
            .flag("converged", ScenarioResult::converged);
    Map<String, Grid.Point> points =
        config.members().stream().collect(Collectors.toMap(BatchMember::name, BatchMember::point));
    Set<String> axes = config.members().get(0).point().values().keySet();
    for (String axis : axes.size() > 1 ? axes : Set.<String>of()) {
      table.setting(
          axis,
          row ->
              Grid.text(requireNonNull(requireNonNull(points.get(row.name())).values().get(axis))));
    }
    table.whole("last_year", of(BatchTables::lastYear));
    for (String name : batch.headlines()) {
      Function<ScenarioResult, ScenarioFit.Headline> own =
          row ->
              Optional.ofNullable(row.fit())
                  .map(fit -> fit.headlines().get(name))
                  .orElse(ScenarioFit.Headline.NONE);
      table
          .number("mean_" + name, row -> own.apply(row).mean())
          .number("sd_" + name, row -> own.apply(row).sd());
      ResultTables.withInterval(table, "_" + name, row -> own.apply(row).interval());
    }
    for (String statement : statements(batch)) {
      table.number(
          ResultTables.probability(statement),
          of(fit -> fit.probabilities().getOrDefault(statement, Double.NaN)));
    }
    return table
        .number("rhat", of(fit -> fit.verdict().rhat()))
        .number("ess_bulk", of(fit -> fit.verdict().essBulk()))
        .whole("divergent", of(fit -> (double) fit.sampler().divergent()))
        .whole("warnings", of(fit -> fit.warnings().size()))
        .whole("findings", of(ScenarioFit::findings))
        .text("folder", row -> row.fit() == null ? "" : folderOf(row))
        .text("error", row -> requireNonNullElse(row.error(), ""))
        .build();
  }

  /** Each scenario's medians and intervals by year. */
  public static ResultTable trajectories(BatchFit batch) {
    record Line(ScenarioResult of, Trajectory path, int position) {}
    List<Line> rows = new ArrayList<>();
    for (ScenarioResult result : batch.results()) {
      ScenarioFit fit = result.fit();
      for (Trajectory path : fit == null ? List.<Trajectory>of() : fit.trajectories()) {
        IntStream.range(0, path.years().size()).forEach(i -> rows.add(new Line(result, path, i)));
      }
    }
    ResultTable.Builder<Line> table =
        ResultTable.of(rows)
            .text("name", row -> row.of.name())
            .flag("converged", row -> row.of.converged())
            .text("variable", row -> row.path.variable())
            .whole("year", row -> row.path.firstYear() + row.position);
    return ResultTables.withInterval(table, row -> row.path.years().get(row.position))
        .text("label", row -> row.path.label())
        .build();
  }

  /** Each scenario's place on a Kobe plot, if its model has one. */
  public static ResultTable status(BatchFit batch) {
    record Line(String name, ScenarioFit fit, StockStatus status) {}
    List<Line> rows = new ArrayList<>();
    for (ScenarioResult result : batch.results()) {
      ScenarioFit fit = result.fit();
      if (fit != null && fit.status() != null) {
        rows.add(new Line(result.name(), fit, fit.status()));
      }
    }
    ResultTable.Builder<Line> table =
        ResultTable.of(rows)
            .text("name", Line::name)
            .flag("converged", row -> row.fit.converged())
            .whole("year", row -> lastYear(row.fit));
    ResultTables.withInterval(table, "_B_Bmsy", row -> row.status.biomass());
    return ResultTables.withInterval(table, "_H_Hmsy", row -> row.status.harvest())
        .text("meaning", row -> String.join(" ", row.status.meanings()))
        .build();
  }

  /** From the batch's own folder. */
  static String folderOf(ScenarioResult result) {
    return RunFiles.RUNS + "/" + result.folder();
  }

  private static double lastYear(ScenarioFit fit) {
    return fit.lastYear() == null ? Double.NaN : fit.lastYear();
  }

  /** Those that any scenario has. */
  private static List<String> statements(BatchFit batch) {
    return batch.fits().stream()
        .flatMap(fit -> fit.probabilities().keySet().stream())
        .distinct()
        .toList();
  }

  private static ToDoubleFunction<ScenarioResult> of(ToDoubleFunction<ScenarioFit> figure) {
    return row -> row.fit() == null ? Double.NaN : figure.applyAsDouble(row.fit());
  }
}
