package org.broadbill.models.internal.growth;

import org.broadbill.core.Variables;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthOptions;

/** The growth model: a hierarchy of curves, and beneath it each kind of data that is given. */
public final class GrowthModel {
  /** So many groups say too little of their spread to fix a species mean. */
  public static final int FEW_GROUPS = 2;

  private GrowthModel() {}

  public static Model of(GrowthData data, GrowthOptions options) {
    var model = new ModelBuilder();
    var fleet = Dimension.of("fleet", options.fleets());
    var hierarchy = new Hierarchy(model, options, fleet);
    GrowthCurve curves = options.asInPaper() ? hierarchy.paper() : hierarchy.standard();
    if (!data.aged().isEmpty()) {
      FishLikelihood.ages(hierarchy, curves, data.aged());
    }
    if (!data.tagged().isEmpty()) {
      FishLikelihood.tags(hierarchy, curves, data.tagged());
    }
    if (!data.strata().isEmpty()) {
      new ModeLikelihood(data.strata(), fleet, options.screen().spacing(), options.asInPaper())
          .declare(model, curves, hierarchy.sigma());
    }
    if (!data.samples().isEmpty()) {
      new CohortLikelihood(hierarchy, data.samples())
          .declare(curves, data.aged().isEmpty() && data.tagged().isEmpty());
    }
    headlines(model, data, options);
    model.caution(
        "Linf of some fleet is over 1.5 times the largest length fitted",
        Expr.of(0).below(Expr.of(1.5 * options.Ls()).below(curves.Linf()).sum()),
        "Growth hardly slows within these data, so Linf rests on its prior and K moves with it. Take priors.mu_Linf from other studies.");
    return model.build();
  }

  /** One or two groups say little of a species, so their own curves come first. */
  private static void headlines(ModelBuilder model, GrowthData data, GrowthOptions options) {
    String origin = options.curve().origin;
    if (data.hasFleets() && options.fleets().size() <= FEW_GROUPS) {
      for (String fleet : options.fleets()) {
        model.headline(Variables.name("K", fleet), "growth coefficient");
        model.headline(Variables.name("Linf", fleet), "asymptotic length");
        if (data.aged().stream().anyMatch(fish -> fish.fleet().equals(fleet))) {
          model.headline(Variables.name("t0", fleet), origin);
        }
      }
      String rest = options.pooled() ? ", widened by its prior" : ": the same, with one group";
      model.headline("mu_K", "species' K" + rest);
      model.headline("mu_Linf", "species' Linf" + rest);
    } else {
      model.headline("mu_K", "growth coefficient");
      model.headline("mu_Linf", "asymptotic length");
    }
    if (!data.hasFleets() && !data.aged().isEmpty()) {
      model.headline("mu_t0", origin);
    }
  }
}
