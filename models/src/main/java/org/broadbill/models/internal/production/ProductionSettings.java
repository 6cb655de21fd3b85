package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/** The production model's part of a config. */
record ProductionSettings(
    @Nullable ProductionTables data, @Nullable Priors priors, @Nullable Options options) {

  record Priors(
      @Nullable Prior K,
      @Nullable Prior r,
      @Nullable Prior M,
      @Nullable Prior P1,
      @Nullable Prior sigma2,
      @Nullable PriorsByLabel tau2,
      @Nullable PriorsByLabel q) {
    static final Priors NONE = new Priors(null, null, null, null, null, null, null);

    ProductionPriors withDefaults(double[] catches) {
      double largestCatch = Arrays.stream(catches).max().orElseThrow();
      return new ProductionPriors(
          requireNonNullElse(K, Prior.lognormalWithMedian(8 * largestCatch, 1)),
          requireNonNullElse(r, Prior.lognormalWithMedian(0.3, 1)),
          requireNonNullElse(M, Prior.gamma(2, 2)),
          requireNonNullElse(P1, Prior.lognormalWithMean(0.9, 0.1)),
          requireNonNullElse(sigma2, Prior.inverseGamma(4, 0.01)),
          PriorsByLabel.orElse(tau2, Prior.inverseGamma(2, 0.05)),
          PriorsByLabel.orElse(q, Prior.logUniform()));
    }

    static Priors of(ProductionPriors used) {
      return new Priors(
          used.K(), used.r(), used.M(), used.P1(), used.sigma2(), used.tau2(), used.q());
    }
  }

  record Options() {}
}
