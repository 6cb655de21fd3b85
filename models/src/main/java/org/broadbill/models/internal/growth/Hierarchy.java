package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.Domain.REAL;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;

/** The upper levels of the growth model: species, then fleet. */
final class Hierarchy {
  /** The paper's prior on every SD: its precision is Gamma(0.01, 0.01). */
  static final Prior VAGUE_SD =
      Prior.of("gamma-precision", new TreeMap<>(Map.of("shape", 0.01, "rate", 0.01)));

  private Hierarchy() {}

  /**
   * Lognormal fleets about the species' medians, with priors that scale with the largest length.
   */
  static GrowthGroups standard(
      ModelBuilder model, List<String> fleets, boolean pooled, GrowthPriors given, double largest) {
    Expr muK =
        model.parameter(
            "mu_K", POSITIVE, requireNonNullElse(given.mu_K(), Prior.lognormalWithLogSd(0.4, 1)));
    Expr muLinf =
        model.parameter(
            "mu_Linf",
            POSITIVE,
            requireNonNullElse(given.mu_Linf(), Prior.lognormalWithLogSd(1.1 * largest, 0.3)));
    if (!pooled) {
      return new GrowthGroups(
          fleets, false, model.derive("K", fleets, muK), model.derive("Linf", fleets, muLinf));
    }
    Expr sdLogK =
        model.parameter(
            "sd_logK", POSITIVE, requireNonNullElse(given.sd_logK(), Prior.halfNormal(0.3)));
    Expr sdLogLinf =
        model.parameter(
            "sd_logLinf", POSITIVE, requireNonNullElse(given.sd_logLinf(), Prior.halfNormal(0.15)));
    return new GrowthGroups(
        fleets,
        true,
        model.effects("K", fleets, LogNormal.of(muK, sdLogK)),
        model.effects("Linf", fleets, LogNormal.of(muLinf, sdLogLinf)));
  }

  /**
   * Normal fleets, as in Zhou et al. (2019). The density is zero unless K and Linf are positive,
   * and is not scaled up for that: doing so lets the means run off below zero.
   */
  static GrowthGroups paper(
      ModelBuilder model, List<String> fleets, GrowthPriors given, double maxLength) {
    Expr muK = model.parameter("mu_K", REAL, requireNonNullElse(given.mu_K(), Prior.normal(0, 10)));
    Expr muLinf =
        model.parameter(
            "mu_Linf", REAL, requireNonNullElse(given.mu_Linf(), Prior.normal(maxLength, 10_000)));
    Expr sigmaK =
        model.parameter("sigma_K", POSITIVE, requireNonNullElse(given.sigma_K(), VAGUE_SD));
    Expr sigmaLinf =
        model.parameter("sigma_Linf", POSITIVE, requireNonNullElse(given.sigma_Linf(), VAGUE_SD));
    Expr K = model.positiveEffects("K", fleets, Normal.of(muK, sigmaK), 0.4);
    Expr Linf = model.effects("Linf", fleets, Normal.of(muLinf, sigmaLinf));
    model.factor("Linf > 0", Expr.of(0).below(Linf).log());
    return new GrowthGroups(fleets, true, K, Linf);
  }
}
