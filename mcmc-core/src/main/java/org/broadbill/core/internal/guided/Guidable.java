package org.broadbill.core.internal.guided;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** A target that may have a chain of states for the guided sampler. */
public interface Guidable {
  /** Why the guided sampler does not apply, as a clause about the model; empty if it does. */
  Optional<String> obstacle();

  /** Only where there is no obstacle. The stream serves a search for the optima, if one is due. */
  StateSpace stateSpace(UniformRandomProvider random);
}
