package org.broadbill.runs.internal.job;

import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Optima;
import org.broadbill.core.model.Optimum;
import org.broadbill.runs.internal.config.Cell;

/**
 * One cell after optimisation, and what is to be said of it.
 *
 * @param objections reasons not to use an optimum, however well the search ended
 */
public record Optimized(Optimum optimum, ModeCheck modes, List<String> objections) {
  public static Optimized of(Cell cell, int starts) {
    Model model = cell.model();
    Optima optima = model.optima(starts, cell.sampler().seed());
    Draws mode = Draws.single(model.unknowns(), optima.best().values());
    return new Optimized(
        optima.best(),
        new ModeCheck(optima.modes(), List.of()),
        Stream.concat(ModeCheck.against(optima).stream(), Refutations.of(model, mode).stream())
            .toList());
  }

  public boolean converged() {
    return optimum.converged() && objections.isEmpty();
  }

  public List<String> warnings() {
    return Stream.concat(objections.stream(), optimum.warnings().stream()).toList();
  }
}
