package org.broadbill.models.internal.production.simulation;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.models.internal.production.BiomassDynamics;
import org.broadbill.models.internal.production.ProductionCurve;
import org.broadbill.models.internal.production.input.ProductionSpec;
import org.broadbill.models.internal.projection.FishedYear;
import org.broadbill.models.internal.projection.PolicyBases;
import org.broadbill.models.internal.projection.ProcessErrors;
import org.broadbill.models.internal.projection.ProjectedStock;
import org.broadbill.models.internal.projection.Projector;

/** The process equation run on past the last year, for all draws at once. */
public record ProductionProjection(Model model, ProductionSpec spec) implements Projection {
  /** F is infinite at a harvest rate of 1, so it is reported for at most this one. */
  private static final double HIGHEST_RATE = 0.999;

  @Override
  public List<String> meanings() {
    return spec.underreported()
        ? List.of(
            "Catches here are true removals, which this fit puts above the reported ones. A number assumes that under-reporting stops; a multiple of recent catch assumes that it goes on.")
        : List.of();
  }

  @Override
  public List<Year> run(
      Draws unknowns, List<Policy> policies, Noise noise, UniformRandomProvider random) {
    return from(unknowns).run(Plan.of(policies, noise), random);
  }

  @Override
  public Future from(Draws unknowns) {
    int last = spec.data().lastYear();
    // An index after the last catch has already informed the first year.
    int known = spec.data().isIndexedAhead() ? last + 1 : last;
    Dimension recent = PolicyBases.recent(spec.data().year());
    String shape = spec.shape().name();
    String lastP = Variables.name("P", last);
    String knownP = Variables.name("P", known);
    String deviation = Variables.name("deviation", known);
    Set<String> names = new LinkedHashSet<>(List.of("K", "r", shape, "sigma2"));
    names.addAll(List.of(lastP, knownP, deviation));
    names.addAll(Dimension.names("true_catch", recent));
    names.addAll(Dimension.names("H", recent));
    Draws draws = model.derive(unknowns, List.copyOf(names));
    Function<String, Expr> of = name -> Expr.ofDraws(draws, name);
    Expr C = Expr.ofDraws(draws, "true_catch", recent);
    Expr H = Expr.ofDraws(draws, "H", recent);

    var dynamics = BiomassDynamics.of(spec, of.apply("K"), of.apply("r"), of.apply(shape));
    ProductionCurve curve = dynamics.curve();
    var bases = new PolicyBases(C.mean(recent), H.mean(recent), curve.msy(), curve.hMsy());
    Expr sigma = of.apply("sigma2").sqrt();
    var latest = new Stock(dynamics, sigma, bases, of.apply(knownP), of.apply(deviation));
    Expr lastC = C.at(recent, last);
    FishedYear fitted =
        latest
            .at(of.apply(lastP), latest.deviation)
            .year(lastC, lastC, errors -> known > last ? latest : latest.next(lastC, errors));
    return (plan, random) ->
        new Projector(last, plan, fitted, Optional.empty()).overDraws(unknowns, random);
  }

  /** The level of fishing is the catch itself, so no search is needed. */
  private record Stock(
      BiomassDynamics dynamics, Expr sigma, PolicyBases bases, Expr P, Expr deviation)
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
      Expr available = dynamics.left(P, Expr.of(0)).minus(BiomassDynamics.FLOOR).atLeast(0);
      return year(C, C.atMost(available.times(dynamics.curve().K())), errors -> next(C, errors));
    }

    /** Pressure is that of the wanted catch, so an emptied stock is not seen as lightly fished. */
    FishedYear year(Expr wanted, Expr taken, Function<ProcessErrors, ProjectedStock> next) {
      Expr H = wanted.over(biomass());
      return new FishedYear(
          taken,
          biomass(),
          status(),
          H.over(bases.hMsy()),
          H,
          Map.of("F", H.atMost(Expr.of(HIGHEST_RATE)).negate().log1p().negate()),
          next);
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
