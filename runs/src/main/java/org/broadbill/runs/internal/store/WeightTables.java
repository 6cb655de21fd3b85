package org.broadbill.runs.internal.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.formats.ResultTable;
import org.broadbill.runs.internal.workflow.CellResult;
import org.broadbill.runs.internal.workflow.Comparison;
import org.broadbill.runs.internal.workflow.FitTable;
import org.broadbill.runs.internal.workflow.GridFit;
import org.broadbill.runs.internal.workflow.ModelAverage;
import org.broadbill.runs.internal.workflow.WeighedCells;

/** The columns of the tables that set models side by side. */
public final class WeightTables {
  private WeightTables() {}

  /** A row for each cell of a grid, or each run of a comparison. */
  public static ResultTable cells(ModelAverage average) {
    WeighedCells weighed = average.weighed();
    return new CellColumns(weighed.cells(), weighed.weights()).table(average.outcome().cells());
  }

  /** Only the weights behind the average. */
  public static ResultTable inUse(ModelAverage average) {
    Weights weights = average.weighed().inUse();
    return CellColumns.axes(average.outcome().cells())
        .number("weight", cell -> weights.of(cell.number() - 1))
        .number("mcse", cell -> weights.mcse(cell.number() - 1))
        .build();
  }

  /** A cell that failed gets its number, 0 for converged, and blanks. */
  static ResultTable cells(List<Cell> cells, GridFit.Incomplete grid) {
    return new CellColumns(grid.finished(), Map.of()).table(cells);
  }

  /** Each run's leave-one-out score for each observation. */
  static ResultTable pointwise(ModelAverage comparison) {
    record Line(String run, String observation, double elpd, double paretoK) {}
    List<Line> rows = new ArrayList<>();
    for (CellResult result : comparison.weighed().cells()) {
      String run = Comparison.nameOf(result.cell());
      List<String> terms = result.cell().model().likelihoodTerms();
      double[] elpd = result.loo().pointwise();
      double[] k = result.loo().paretoK();
      for (int i = 0; i < terms.size(); i++) {
        rows.add(new Line(run, terms.get(i), elpd[i], k[i]));
      }
    }
    return ResultTable.of(rows)
        .text("run", Line::run)
        .text("observation", Line::observation)
        .number("elpd_loo", Line::elpd)
        .number("pareto_k", Line::paretoK)
        .build();
  }

  /** The user's table, with its weights. */
  static ResultTable weights(FitTable fits) {
    List<Table.Column> carried =
        fits.table().columns().stream()
            .filter(column -> !column.name().equalsIgnoreCase(FitTable.WEIGHT))
            .toList();
    return ResultTable.of(carried, fits.rows())
        .number(
            FitTable.WEIGHT, row -> fits.weights().of(Collections.binarySearch(fits.rows(), row)))
        .build();
  }

  /** The averages, then any plug-in values. */
  static ResultTable summary(FitTable fits) {
    record Line(String variable, double mean, double sd) {}
    List<Line> rows = new ArrayList<>();
    fits.averages()
        .forEach((name, average) -> rows.add(new Line(name, average.mean(), average.sd())));
    fits.plugIn()
        .forEach((name, value) -> rows.add(new Line("plug_in_" + name, value, Double.NaN)));
    return ResultTable.of(rows)
        .text("variable", Line::variable)
        .number("mean", Line::mean)
        .number("sd", Line::sd)
        .build();
  }
}
