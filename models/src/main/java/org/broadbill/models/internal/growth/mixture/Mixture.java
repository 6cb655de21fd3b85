package org.broadbill.models.internal.growth.mixture;

import java.util.List;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;

/** Normal components fitted to one histogram, sorted by mean. */
public record Mixture(List<Mode> modes, double logLikelihood) {
  int size() {
    return modes.size();
  }

  /** Each component has a mean, an SD and a weight, and the weights add up to 1. */
  double aic() {
    return -2 * logLikelihood + 2 * (3 * size() - 1);
  }
}
