package org.broadbill.models.internal.size.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.models.internal.projection.FishedYear;
import org.broadbill.models.internal.projection.PolicyBases;
import org.broadbill.models.internal.projection.ProcessErrors;
import org.broadbill.models.internal.projection.ProjectedStock;
import org.broadbill.models.internal.projection.Projector;
import org.broadbill.models.internal.size.Mortality;
import org.broadbill.models.internal.size.ReferencePoints;
import org.broadbill.models.internal.size.SizeDynamics;
import org.broadbill.models.internal.size.SizeModel;
import org.broadbill.models.internal.size.input.SizeAssumptions;

/**
 * Runs the stock on under the reference year's M, selectivity and retention. A policy sets the
 * directed F.
 */
public record SizeProjection(SizeModel fit) implements Projection {
  private static final double HIGHEST_F = 10;

  @Override
  public List<String> meanings() {
    SizeAssumptions.Reference reference = fit.assumed().reference();
    String unfished =
        " %s has no catch yet, and is fished as %s was."
            .formatted(fit.data().lastYear(), reference.year());
    return List.of(
        "B is spawning biomass, H is the F of %s, and catch is what it lands. Bmsy and Hmsy stand for B_SPR and F_SPR, and MSY for the landings there."
            .formatted(reference.directed()),
        reference.describe() + (fit.data().lastYearFished() ? "" : unfished));
  }

  @Override
  public List<Year> run(
      Draws unknowns, List<Policy> policies, Noise noise, UniformRandomProvider random) {
    return from(unknowns).run(Plan.of(policies, noise), random);
  }

  @Override
  public Future from(Draws unknowns) {
    var last = new Start(fit, recent(), fit.dynamics().last(), Optional.empty());
    FishedYear fitted = last.under(fit.points().lastYear());
    return (plan, random) ->
        new Projector(fit.data().lastYear(), plan, fitted, Optional.of(last))
            .overUnknowns(fit.model(), unknowns, random);
  }

  @Override
  public boolean lastYearIsOpen() {
    return !fit.data().lastYearFished();
  }

  /** Recent means are over the last years that could have a catch. */
  private PolicyBases recent() {
    Dimension year = fit.data().year();
    Dimension recent = PolicyBases.recent(fit.data().lastYearFished() ? year : year.butLast());
    ReferencePoints points = fit.points();
    return new PolicyBases(
        points.landed(fit.dynamics().n, fit.dynamics().deaths).mean(recent),
        points.directedF(fit.dynamics().deaths).mean(recent),
        points.chosen.yield(),
        points.chosen.root().F());
  }

  /**
   * The start of a year, with the error of the recruits that have just joined, if they were drawn.
   */
  private record Start(
      SizeModel fit, PolicyBases bases, SizeDynamics.State state, Optional<Expr> error)
      implements ProjectedStock {
    @Override
    public Expr status() {
      return state.biomass().over(fit.points().chosen.B());
    }

    @Override
    public Expr catchAt(Expr F) {
      return fit.points().landed(state.n(), fit.points().at(F));
    }

    @Override
    public double highestLevel() {
      return HIGHEST_F;
    }

    @Override
    public FishedYear fishedAt(Expr F) {
      return under(fit.points().at(F));
    }

    FishedYear under(Mortality deaths) {
      Expr landed = fit.points().landed(state.n(), deaths);
      ReferencePoints.Root F = fit.points().chosen.root();
      // An F_SPR that does not exist is infinite, and this product makes it NaN.
      Expr rate = fit.points().directedF(deaths);
      Expr pressure = rate.over(F.F().times(F.exists()));
      return new FishedYear(
          landed,
          state.biomass(),
          status(),
          pressure,
          rate,
          Map.of("F", rate),
          errors -> next(deaths, errors));
    }

    private Start next(Mortality deaths, ProcessErrors errors) {
      Expr sd = fit.dynamics().sigmaR();
      Expr e = error.map(last -> errors.after(last, sd)).orElseGet(() -> errors.independent(sd));
      Expr unbiased = errors.present() ? e.minus(sd.square().over(2)) : e;
      return new Start(fit, bases, fit.dynamics().next(state, deaths, unbiased), Optional.of(e));
    }
  }
}
