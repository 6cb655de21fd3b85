package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.runs.internal.config.Cell;

/**
 * Where a stock stands on a Kobe plot in its last year.
 *
 * @param biomass over that at MSY, or the model's stand-in for that
 * @param harvest the rate over that at MSY, likewise
 * @param meanings what those stand for, if that is not plain
 */
public record StockStatus(Interval biomass, Interval harvest, List<String> meanings) {
  /** A projection runs for at least a year. */
  private static final Policy NO_CATCH =
      new Policy(Policy.Kind.CATCH, 0, Policy.Basis.ABSOLUTE, 0, 0);

  /**
   * From the model's own variables of those names, or else as a projection of it would start. Empty
   * for a model that has neither.
   */
  static Optional<StockStatus> of(Cell cell, Outcome outcome) {
    return cell.analysis().timeline().flatMap(years -> of(cell, outcome, years.lastYear()));
  }

  private static Optional<StockStatus> of(Cell cell, Outcome outcome, int last) {
    String biomass = Variables.name("B_Bmsy", last);
    String harvest = Variables.name("H_Hmsy", last);
    Optional<Draws> ratios =
        Optional.of(outcome.draws())
            .filter(draws -> draws.has(biomass) && draws.has(harvest))
            .or(() -> projected(cell, outcome));
    return ratios.map(
        draws ->
            new StockStatus(
                Interval.of(Spread.of(draws.of(biomass))),
                Interval.of(Spread.of(draws.of(harvest))),
                cell.analysis().projection().map(Projection::meanings).orElse(List.of())));
  }

  private static Optional<Draws> projected(Cell cell, Outcome outcome) {
    try {
      var outlook =
          new Outlook(Fitted.of(cell, outcome.draws(), outcome.size()), cell.sampler().seed());
      return Optional.of(
          outlook.draws(Projection.Plan.of(List.of(NO_CATCH), new Projection.Noise(false, 0))));
    } catch (InputException cannotBeProjected) {
      return Optional.empty();
    }
  }
}
