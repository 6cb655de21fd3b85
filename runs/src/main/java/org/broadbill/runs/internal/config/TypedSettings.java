package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.sampling.SamplerSettings;

/** One config, or one cell's, bound to its family's types but not yet checked against its data. */
record TypedSettings<S extends Record>(
    ModelFamily<S> family, S settings, SamplerSettings sampler, boolean quiet, boolean report) {

  /** Draws times variables: 8 GB. */
  private static final long MOST_VALUES = 1_000_000_000;

  /**
   * The models of later cells are declared again when they are wanted, so that a large grid needs
   * little memory.
   */
  private static final int KEPT_CELLS = 64;

  Cell setUp(int number, Grid.Point point, Function<Record, ObjectNode> toTree) {
    Notebook notes = new Notebook();
    ModelFamily.Setup<S> setup = family.setUp(settings, notes);
    requireRoom(setup.model());
    return new Cell(
        number,
        point,
        family,
        number <= KEPT_CELLS
            ? () -> setup
            : new Recomputed<>(() -> family.setUp(settings, Notes.NONE)),
        sampler.stream(number),
        quiet,
        report,
        tree(setup.settings(), toTree),
        notes);
  }

  TypedSettings<S> withThreads(int threads) {
    return new TypedSettings<>(family, settings, sampler.threads(threads), quiet, report);
  }

  /** A whole config with these settings. */
  ObjectNode tree(S used, Function<Record, ObjectNode> toTree) {
    ObjectNode tree = JsonNodeFactory.instance.objectNode().put(ConfigReader.MODEL, family.name());
    tree.setAll(toTree.apply(used));
    return tree.set(ConfigReader.SAMPLER, toTree.apply(SamplerBlock.of(sampler)));
  }

  private void requireRoom(Model model) {
    Integer draws = sampler.draws();
    long rows = draws == null ? 3L * sampler.minEss() : (long) draws * sampler.chains();
    if (rows * model.variables().size() > MOST_VALUES) {
      throw InputException.atKey(
          draws == null ? "sampler.min_ess" : "sampler.draws",
          "%s draws of %s variables are more than the limit of a billion values. Keep fewer, and thin if the chains must be long."
              .formatted(rows, model.variables().size()));
    }
  }
}
