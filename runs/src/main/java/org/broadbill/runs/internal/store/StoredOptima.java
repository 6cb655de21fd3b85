package org.broadbill.runs.internal.store;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Optimum;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.formats.FormulaGuard;
import org.broadbill.runs.internal.formats.PackedDraws;
import org.broadbill.runs.internal.formats.ResultTable;
import org.broadbill.runs.internal.workflow.AverageWarning;
import org.broadbill.runs.internal.workflow.Comparison;
import org.broadbill.runs.internal.workflow.OptimaAverage;

/** The files of optima: their estimates, and the tables and draws of several that are averaged. */
public final class StoredOptima {
  private StoredOptima() {}

  /** A run of {@code optimize}, as the member of a comparison that has this number. */
  public static OptimaAverage.Member member(StoredRun run, int number) {
    if (!(run.record().results() instanceof Results.Optimization found)) {
      throw new InputException(
          run.folder()
              + " is not an optimum, as the first run is. Name runs of 'broadbill optimize', or else of 'broadbill fit'.");
    }
    return new OptimaAverage.Member(
        Comparison.placed(run.config().first(), number, run.folder().toString()),
        estimates(run),
        found.objective(),
        run.approximation(),
        run.converged(),
        run.converged() ? List.of() : List.of(new AverageWarning.UnconvergedRun()));
  }

  static List<Optimum.Estimate> estimates(StoredRun run) {
    Path file = run.folder().resolve(RunFiles.ESTIMATES);
    ToDoubleFunction<String> number =
        text -> text.equals("NA") ? Double.NaN : Double.parseDouble(text);
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
      return reader.stream()
          .skip(1)
          .map(
              row ->
                  new Optimum.Estimate(
                      FormulaGuard.removed(row.getField(0)),
                      number.applyAsDouble(row.getField(1)),
                      number.applyAsDouble(row.getField(2))))
          .toList();
    } catch (IOException | RuntimeException e) {
      throw StoredRun.damaged(file);
    }
  }

  /** Takes the name of the table of its members. */
  static void write(RunFolder folder, OptimaAverage average, String table) throws IOException {
    members(average).write(folder.file(table), "");
    ResultTables.estimates(average.estimates()).write(folder.file(RunFiles.ESTIMATES));
    if (average.mixture().isPresent()) {
      PackedDraws.write(folder.file(RunFiles.APPROXIMATION), average.mixture().get());
      for (OptimaAverage.Member each : average.members()) {
        PackedDraws.write(
            folder.file(RunFiles.ofCell(each.cell().number(), ".bin")),
            each.approximation().orElseThrow());
        PackedDraws.write(
            folder.file(RunFiles.ofCell(each.cell().number(), RunFiles.MODE)), each.mode());
      }
    }
  }

  /** The AIC and its weights are empty if the data differ. */
  private static ResultTable members(OptimaAverage average) {
    Function<Cell, OptimaAverage.Member> of = cell -> average.members().get(cell.number() - 1);
    List<Cell> cells = average.members().stream().map(OptimaAverage.Member::cell).toList();
    ResultTable.Builder<Cell> table = CellColumns.axes(cells);
    cells.stream()
        .flatMap(cell -> cell.model().headlines().keySet().stream())
        .distinct()
        .forEach(
            name ->
                table
                    .number("estimate_" + name, cell -> of.apply(cell).estimate(name).value())
                    .number("se_" + name, cell -> of.apply(cell).estimate(name).se()));
    Weights akaike = OptimaAverage.akaike(average.members());
    return table
        .number("objective", cell -> of.apply(cell).objective())
        .whole("parameters", cell -> of.apply(cell).parameters())
        .number("aic", cell -> average.sameData() ? of.apply(cell).aic() : Double.NaN)
        .number(
            "weight_aic", cell -> average.sameData() ? akaike.of(cell.number() - 1) : Double.NaN)
        .number("weight", cell -> average.weights().of(cell.number() - 1))
        .whole("cell", Cell::number)
        .flag("converged", cell -> of.apply(cell).converged())
        .build();
  }
}
