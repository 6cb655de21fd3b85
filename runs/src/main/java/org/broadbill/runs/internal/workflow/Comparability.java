package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Prior;
import org.broadbill.runs.internal.config.Cell;

/** Which weights some cells can have, known before they are sampled. */
record Comparability(boolean sameData, Optional<String> whyNoEvidence) {

  static Comparability of(List<Cell> cells) {
    Map<String, Double> data = cells.get(0).model().data();
    if (cells.get(0).model().observations().isEmpty()
        || !cells.stream().allMatch(cell -> cell.model().data().equals(data))) {
      return new Comparability(false, Optional.empty());
    }
    // An improper prior has no scale, which cancels only if every model has it.
    List<Map<String, Prior>> all = cells.stream().map(cell -> cell.model().priors()).toList();
    for (Map<String, Prior> own : all) {
      for (Map.Entry<String, Prior> prior : own.entrySet()) {
        if (!prior.getValue().isProper()
            && !all.stream()
                .allMatch(other -> prior.getValue().equals(other.get(prior.getKey())))) {
          return new Comparability(
              true,
              Optional.of(
                  "the improper "
                      + prior.getValue()
                      + " prior of "
                      + prior.getKey()
                      + " is not common to all the models, so their marginal likelihoods do not compare. Give it bounds, or give it to all."));
        }
      }
    }
    return new Comparability(true, Optional.empty());
  }

  boolean hasEvidence() {
    return sameData && whyNoEvidence.isEmpty();
  }

  /** Refuses weights that were asked for and cannot be had. */
  void require(Weighting wanted) {
    if (wanted == Weighting.AIC) {
      throw new InputException(
          "--weights aic is for optima. Give grid --optimize, compare runs of optimize, or choose other weights.");
    }
    if (wanted == Weighting.EVIDENCE && whyNoEvidence.isPresent()) {
      throw new InputException("--weights evidence: " + whyNoEvidence.get());
    }
  }
}
