package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.sampling.SamplerSettings;

/** One config, or one cell's, bound to its family's types but not yet checked against its data. */
record Bound<S extends Record>(
    ModelFamily<S> family, S settings, SamplerSettings sampler, boolean quiet) {

  Cell setUp(int number, Grid.Point point, Function<Record, ObjectNode> toTree) {
    Notebook notes = new Notebook();
    ModelFamily.Setup<S> setup = family.setUp(settings, notes);
    return new Cell(
        number,
        point,
        family,
        setup.model(),
        sampler.stream(number),
        quiet,
        tree(setup.settings(), toTree),
        setup.tables(),
        notes);
  }

  /** A whole config with these settings. */
  ObjectNode tree(S used, Function<Record, ObjectNode> toTree) {
    ObjectNode tree = JsonNodeFactory.instance.objectNode().put(ConfigReader.MODEL, family.name());
    tree.setAll(toTree.apply(used));
    return tree.set(ConfigReader.SAMPLER, toTree.apply(SamplerBlock.of(sampler)));
  }
}
