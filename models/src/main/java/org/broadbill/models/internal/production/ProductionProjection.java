package org.broadbill.models.internal.production;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.Projection;
import org.broadbill.models.internal.projection.FishedYear;
import org.broadbill.models.internal.projection.PolicyBases;
import org.broadbill.models.internal.projection.ProcessErrors;
import org.broadbill.models.internal.projection.ProjectedStock;
import org.broadbill.models.internal.projection.Projector;

/** The process equation run on past the last year, for all draws at once. */
record ProductionProjection(
    Model model, ProductionData data, ProductionOptions options, Prior shapePrior)
    implements Projection {
  @Override
  public List<String> meanings() {
    return Boolean.TRUE.equals(options.catchUnderreported())
        ? List.of(
            "Catches here are true removals, which this fit puts above the reported ones. A number assumes that under-reporting stops; a multiple of recent catch assumes that it goes on.")
        : List.of();
  }

  @Override
  public List<Year> run(
      Draws unknowns, List<Policy> policies, Noise noise, UniformRandomProvider random) {
    Dimension recent = PolicyBases.recent(Dimension.of("year", data.years()));
    int last = data.lastYear();
    // An index after the last catch has already informed the first year.
    int known = data.isIndexedAhead() ? last + 1 : last;
    Function<String, Expr> of = name -> derived(unknowns, name);
    Expr C = derived(unknowns, "true_catch", recent);
    Expr H = derived(unknowns, "H", recent);
    Dynamics dynamics =
        Dynamics.of(
            options,
            of.apply("K"),
            of.apply("r"),
            of.apply(options.usesM() ? "m" : "M"),
            shapePrior);
    Surplus curve = dynamics.curve();
    Stock stock =
        new Stock(
            dynamics,
            of.apply("sigma2").sqrt(),
            new PolicyBases(C.mean(recent), H.mean(recent), curve.msy(), curve.hMsy()),
            of.apply(Variables.name("P", known)),
            of.apply(Variables.name("deviation", known)));
    Expr lastCatch = C.at(recent, last);
    FishedYear fitted =
        stock
            .at(of.apply(Variables.name("P", last)), stock.deviation)
            .year(
                lastCatch,
                lastCatch,
                errors -> known > last ? stock : stock.next(lastCatch, errors));
    return new Projector(last, policies, noise).overDraws(fitted, unknowns, random);
  }

  private Expr derived(Draws unknowns, String variable, Dimension... along) {
    return Expr.ofDraws(model.derive(unknowns, Dimension.names(variable, along)), variable, along);
  }

  /** The level of fishing is the catch itself, so no search is needed. */
  private record Stock(Dynamics dynamics, Expr sigma, PolicyBases bases, Expr P, Expr deviation)
      implements ProjectedStock {
    @Override
    public Expr status() {
      return P.over(dynamics.curve().pMsy());
    }

    @Override
    public Expr catchAt(Expr C) {
      return C;
    }

    @Override
    public double highestLevel() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public Expr levelAtRate(Expr H) {
      return H.times(biomass());
    }

    @Override
    public Expr levelTaking(Expr C) {
      return C;
    }

    @Override
    public FishedYear fishedAt(Expr C) {
      Expr available =
          dynamics.left(P, Expr.of(0)).minus(Dynamics.FLOOR).atLeast(0).times(dynamics.curve().K());
      return year(C, C.atMost(available), errors -> next(C, errors));
    }

    /** Pressure is that of the wanted catch, so an emptied stock is not seen as lightly fished. */
    FishedYear year(Expr wanted, Expr taken, Function<ProcessErrors, ProjectedStock> next) {
      Expr pressure = wanted.over(biomass()).over(bases.hMsy());
      return new FishedYear(taken, biomass(), status(), pressure, next);
    }

    Stock next(Expr C, ProcessErrors errors) {
      Expr error = errors.after(deviation, sigma);
      return at(dynamics.next(P, C).times(error.exp()), error);
    }

    Stock at(Expr newP, Expr newDeviation) {
      return new Stock(dynamics, sigma, bases, newP, newDeviation);
    }

    private Expr biomass() {
      return P.times(dynamics.curve().K());
    }
  }
}
