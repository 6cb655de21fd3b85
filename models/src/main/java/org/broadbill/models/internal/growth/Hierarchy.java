package org.broadbill.models.internal.growth;

import static org.broadbill.core.model.Domain.NON_NEGATIVE;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.Domain.REAL;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthPriors;
import org.broadbill.models.internal.growth.input.GrowthSettings.Effect;

/** The upper levels of the growth model: the species, and about it the fleets or other groups. */
record Hierarchy(ModelBuilder model, GrowthOptions options, Dimension fleet) {
  Hierarchy(GrowthOptions options) {
    this(new ModelBuilder(), options, Dimension.of("fleet", options.fleets()));
  }

  /** Each parameter by fleet: the species' own value, or about it, or with a prior of its own. */
  Map<String, Expr> standard(List<CurveParameter> parameters) {
    Map<String, Expr> above = new HashMap<>();
    for (CurveParameter each : parameters) {
      if (effect(each) != Effect.SEPARATE) {
        above.put(each.mean(), parameter(each.mean(), each.domain(), each.usual()));
      }
    }
    for (CurveParameter each : parameters) {
      if (effect(each) == Effect.HIERARCHICAL) {
        above.put(each.sd(), parameter(each.sd(), POSITIVE, Prior.halfNormal(each.spread())));
      }
    }
    Map<String, Expr> byFleet = new LinkedHashMap<>();
    for (CurveParameter each : parameters) {
      Expr mean = above.get(each.mean());
      Expr sd = above.get(each.sd());
      byFleet.put(
          each.name(),
          mean == null
              ? separate(each)
              : sd == null
                  ? model.derive(each.name(), mean.along(fleet))
                  : model.effects(each.name(), each.about(mean, sd), fleet));
    }
    return byFleet;
  }

  /**
   * Normal fleets, as in Zhou et al. (2019). The density is zero unless K and Linf are positive,
   * and is not scaled up for that: doing so lets the means run off below zero.
   */
  Map<String, Expr> paper() {
    Expr muK = parameter("mu_K", REAL, Prior.normal(0, 10));
    Expr muLinf = parameter("mu_Linf", REAL, Prior.normal(options.Lmax(), 10_000));
    Expr sigmaK = parameter("sigma_K", POSITIVE, GrowthPriors.VAGUE_SD);
    Expr sigmaLinf = parameter("sigma_Linf", POSITIVE, GrowthPriors.VAGUE_SD);
    Expr K = model.positiveEffects("K", fleet.labels(), Normal.of(muK, sigmaK), 0.4).along(fleet);
    Expr Linf = model.effects("Linf", Normal.of(muLinf, sigmaLinf), fleet);
    model.factor("Linf > 0", Expr.of(0).below(Linf).log());
    return Map.of("K", K, "Linf", Linf);
  }

  /** The SD of a mode's true length about the curve: by fleet in the paper, or else shared. */
  Expr sigma() {
    return options.asInPaper()
        ? parameters("sigma_vB", fleet, NON_NEGATIVE, GrowthPriors.VAGUE_SD)
        : parameter("sigma", NON_NEGATIVE, Prior.halfNormal(0.1 * options.Ls()));
  }

  /** The SD of single fish: by fleet if the effects or the priors ask for that. */
  Expr errorSd(String name, Prior usual) {
    return options.grouping().separates(name) || !options.priors(name, usual).own().isEmpty()
        ? parameters(name, fleet, POSITIVE, usual)
        : parameter(name, POSITIVE, usual);
  }

  /** A parameter of the species, with the config's prior or else the usual one. */
  Expr parameter(String name, Domain domain, Prior usual) {
    return model.parameter(name, domain, options.prior(name, usual));
  }

  /** The same with one value a label. */
  Expr parameters(String name, Dimension along, Domain domain, Prior usual) {
    return model.parameters(name, along, domain, options.priors(name, usual));
  }

  /** One that lies from 0 up to 1. */
  Expr chance(String name, Prior usual) {
    Prior prior = options.prior(name, usual);
    if (prior.isFixed() ? prior.mean() >= 1 : !prior.isProper() || prior.quantile(1) > 1) {
      throw InputException.atKey(
          "priors." + name,
          "this is a probability. Give a number below 1, a beta prior, or a prior with 'upper: 1'.");
    }
    return model.parameter(name, NON_NEGATIVE, prior);
  }

  Effect effect(CurveParameter parameter) {
    return options.grouping().ofFleets(parameter.name());
  }

  /** Each fleet has the species' prior unless it has its own, and the species is their mean. */
  private Expr separate(CurveParameter each) {
    Expr values =
        parameters(each.name(), fleet, each.domain(), options.prior(each.mean(), each.usual()));
    model.derive(each.mean(), each.unlink(each.link(values).mean(fleet)));
    return values;
  }
}
