package org.broadbill.models.internal.growth;

import static org.broadbill.core.model.Domain.NON_NEGATIVE;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.Domain.REAL;

import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthPriors;

/** The upper levels of the growth model: the species, and about it the fleets or other groups. */
record Hierarchy(ModelBuilder model, GrowthOptions options, Dimension fleet) {
  /** Lognormal fleets about the species' medians. Without pooling, the one fleet is the species. */
  GrowthCurve standard() {
    Expr muK = parameter("mu_K", POSITIVE, Prior.lognormalWithLogSd(0.4, 1));
    Expr muLinf = parameter("mu_Linf", POSITIVE, Prior.lognormalWithLogSd(1.1 * options.Ls(), 0.3));
    if (!options.pooled()) {
      return new GrowthCurve(
          model.derive("K", muK.along(fleet)), model.derive("Linf", muLinf.along(fleet)));
    }
    Expr sdLogK = parameter("sd_logK", POSITIVE, Prior.halfNormal(0.3));
    Expr sdLogLinf = parameter("sd_logLinf", POSITIVE, Prior.halfNormal(0.15));
    return new GrowthCurve(
        model.effects("K", LogNormal.of(muK, sdLogK), fleet),
        model.effects("Linf", LogNormal.of(muLinf, sdLogLinf), fleet));
  }

  /**
   * Normal fleets, as in Zhou et al. (2019). The density is zero unless K and Linf are positive,
   * and is not scaled up for that: doing so lets the means run off below zero.
   */
  GrowthCurve paper() {
    Expr muK = parameter("mu_K", REAL, Prior.normal(0, 10));
    Expr muLinf = parameter("mu_Linf", REAL, Prior.normal(options.Lmax(), 10_000));
    Expr sigmaK = parameter("sigma_K", POSITIVE, GrowthPriors.VAGUE_SD);
    Expr sigmaLinf = parameter("sigma_Linf", POSITIVE, GrowthPriors.VAGUE_SD);
    Expr K = model.positiveEffects("K", fleet.labels(), Normal.of(muK, sigmaK), 0.4).along(fleet);
    Expr Linf = model.effects("Linf", Normal.of(muLinf, sigmaLinf), fleet);
    model.factor("Linf > 0", Expr.of(0).below(Linf).log());
    return new GrowthCurve(K, Linf);
  }

  /** Normal fleets about the species' t0, which only aged fish can tell. */
  Expr t0(double oldest) {
    Expr muT0 = parameter("mu_t0", REAL, Prior.normal(0, oldest / 2));
    if (!options.pooled()) {
      return model.derive("t0", muT0.along(fleet));
    }
    Expr sdT0 = parameter("sd_t0", POSITIVE, Prior.halfNormal(Math.min(1, oldest / 10)));
    return model.effects("t0", Normal.of(muT0, sdT0), fleet);
  }

  /** The SD of a mode's true length about the curve: by fleet in the paper, or else shared. */
  Expr sigma() {
    return options.asInPaper()
        ? model.parameters("sigma_vB", fleet, NON_NEGATIVE, options.sigmaVb())
        : parameter("sigma", NON_NEGATIVE, Prior.halfNormal(0.1 * options.Ls()));
  }

  /** A parameter of the species, with the config's prior or else the usual one. */
  Expr parameter(String name, Domain domain, Prior usual) {
    return model.parameter(name, domain, options.prior(name, usual));
  }
}
