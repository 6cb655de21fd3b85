package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Optima;
import org.broadbill.core.model.Optimum;
import org.broadbill.runs.internal.config.Cell;

/**
 * The best optimum that some starts reach, and what is to be said against it.
 *
 * @param objections reasons not to use the optimum, however well the search ended
 */
public record OptimumSearch(
    Optimum optimum, int starts, ModeCheck modes, List<Warning> objections) {
  static OptimumSearch of(Cell cell, int starts) {
    Model model = cell.model();
    Optima optima = model.optima(starts, cell.sampler().seed());
    Draws mode = Draws.single(model.unknowns(), optima.best().values());
    return new OptimumSearch(
        optima.best(),
        starts,
        ModeCheck.unsampled(optima.modes()),
        Stream.concat(ModeCheck.against(optima).stream(), Refutations.of(model, mode).stream())
            .toList());
  }

  /** At most so many draws of the normal about it; without those, the point where it stopped. */
  public Fitted fitted(Cell cell, int most) {
    Draws mode = Draws.single(cell.model().unknowns(), optimum.values());
    return Fitted.of(cell, optimum.approximation().orElse(mode), most).about(own -> mode);
  }

  public boolean converged() {
    return optimum.converged() && objections.isEmpty();
  }

  public List<Warning> warnings() {
    return Stream.concat(objections.stream(), Warning.quoted(optimum.warnings()).stream()).toList();
  }
}
