package org.broadbill.runs.internal.workflow;

import java.util.List;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.jspecify.annotations.Nullable;

/** The log likelihood's terms at every draw. All could take gigabytes, so it holds a block. */
final class LikelihoodTerms {
  private static final int BLOCK_VALUES = 2_000_000;

  private final Model model;
  private final Draws unknowns;
  private final List<String> names;
  private @Nullable Draws block;

  /** With no observations, the deviance serves as one term that is always 0. */
  LikelihoodTerms(Model model, Draws unknowns) {
    this.model = model;
    this.unknowns = unknowns;
    names = model.observations().isEmpty() ? List.of(Model.DEVIANCE) : model.likelihoodTerms();
  }

  int count() {
    return names.size();
  }

  /** By chain and iteration. It is quickest to ask for the terms in order. */
  double[][] draws(int term) {
    if (block == null || !block.has(names.get(term))) {
      int size = Math.max(1, BLOCK_VALUES / unknowns.chains() / unknowns.iterations());
      block = model.derive(unknowns, names.subList(term, Math.min(count(), term + size)));
    }
    return block.of(names.get(term));
  }
}
