package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Projection;
import org.broadbill.runs.internal.config.Cell;

/**
 * Where a stock stands on a Kobe plot in its last year, as a projection of it would start.
 *
 * @param biomass over that at MSY, or the model's stand-in for that
 * @param harvest the rate over that at MSY, likewise
 * @param meanings what those stand for, if that is not plain
 */
public record StockStatus(Interval biomass, Interval harvest, List<String> meanings) {
  /** Empty for a model that cannot be projected. */
  static Optional<StockStatus> of(Cell cell, Draws draws) {
    try {
      return cell.analysis()
          .timeline()
          .flatMap(years -> cell.analysis().projection())
          .map(future -> of(future, cell, draws));
    } catch (InputException noReferencePoints) {
      return Optional.empty();
    }
  }

  private static StockStatus of(Projection future, Cell cell, Draws draws) {
    Fitted.Part all = Fitted.of(cell, draws, draws.chains() * draws.iterations()).parts().get(0);
    Draws start =
        Projected.paths(
            all, List.of(), new Projection.Noise(false, 0), CellResult.spareStream(cell));
    int last = cell.analysis().timeline().orElseThrow().lastYear();
    Function<String, Interval> interval =
        ratio -> Interval.of(Spread.of(start.of(Variables.name(ratio, last))));
    return new StockStatus(interval.apply("B_Bmsy"), interval.apply("H_Hmsy"), future.meanings());
  }
}
