package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.function.Supplier;
import org.broadbill.core.Table;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.sampling.SamplerSettings;

/**
 * One model to fit, checked and ready: a whole config, or one cell of its grid.
 *
 * @param number its place in the grid, from 1
 * @param config its config with every default filled in
 */
public record Cell(
    int number,
    Grid.Point point,
    ModelFamily<?> family,
    Supplier<ModelFamily.Setup<?>> setup,
    SamplerSettings sampler,
    boolean quiet,
    boolean report,
    ObjectNode config,
    Notebook notes) {
  public Model model() {
    return setup.get().model();
  }

  /** What the model made of the data on the way, by file name without the ending. */
  public Map<String, Table> tables() {
    return setup.get().tables();
  }

  public Analysis analysis() {
    return setup.get().analysis();
  }

  /** Its prior, as a model to sample. */
  public Cell withoutData() {
    var prior =
        new ModelFamily.Setup<>(
            model().withoutData(), setup.get().settings(), tables(), analysis());
    return new Cell(number, point, family, () -> prior, sampler, quiet, report, config, notes);
  }

  /** The same model in another place. Its sampler keeps its random streams. */
  public Cell at(int place, Grid.Point values) {
    return new Cell(place, values, family, setup, sampler, quiet, report, config, notes);
  }

  /** What a message calls it in a grid. */
  public String title() {
    return "Cell " + number + " (" + point.describe() + ")";
  }
}
