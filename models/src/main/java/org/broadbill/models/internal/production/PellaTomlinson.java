package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNull;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.models.internal.production.BiomassDynamics.FLOOR;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.production.input.CurveShape;
import org.broadbill.models.internal.production.input.ProductionSpec;
import org.broadbill.models.internal.production.input.SoftBounds;

/**
 * Pella-Tomlinson surplus production in the state-space form of Meyer and Millar (1999), as
 * Ishimura and Brodziak (2009) and JABBA use it. P is biomass over K at the start of a year.
 */
public final class PellaTomlinson {
  /** The values of P at which the auxiliary {@code surplus} is given. */
  public static final Dimension CURVE =
      Dimension.of(
          "P", IntStream.rangeClosed(0, 40).mapToObj(i -> Math.max(i / 40.0, 1e-6)).toList());

  /** The process variance before {@code process_error_from}: an SD of 0.01, as in JABBA. */
  private static final double EARLY_VARIANCE = 1e-4;

  /** JABBA's soft bounds cost this times the square of the log distance beyond them. */
  private static final double STIFFNESS = 500;

  private static final double NEAR_K = 1e-6;
  private static final Expr ONE = Expr.of(1);

  private final ModelBuilder model = new ModelBuilder();
  private final ProductionSpec spec;
  private final Dimension year;
  private final Dimension yearAndNext;
  private final Dimension nextYear;

  /** The year after the last catch is a state if an index informs it, and else a forecast. */
  private final Dimension stateYear;

  private PellaTomlinson(ProductionSpec spec) {
    this.spec = spec;
    year = spec.data().year();
    yearAndNext = Dimension.range("year", spec.data().firstYear(), spec.data().lastYear() + 1);
    nextYear = yearAndNext.only(List.of(yearAndNext.last()));
    stateYear = spec.data().isIndexedAhead() ? yearAndNext : year;
  }

  public static Model of(ProductionSpec spec) {
    Model model = new PellaTomlinson(spec).declare();
    // The likelihood does not vanish as K grows or a variance shrinks, so only q may be improper.
    model.requireProperPriors(name -> Variables.base(name).equals("q"));
    return model;
  }

  private Model declare() {
    Expr K = model.parameter("K", POSITIVE, spec.K());
    Expr r = model.parameter("r", POSITIVE, spec.r());
    Expr M = model.parameter(spec.shape().name(), POSITIVE, spec.shape().prior());
    Expr start = model.parameter(spec.startName(), POSITIVE, spec.start());
    Expr scale = model.parameter(spec.processName(), POSITIVE, spec.process());
    Expr sigma2 = spec.processIsSd() ? model.derive("sigma2", scale.square()) : scale;
    Optional<IndexLikelihood> indices =
        spec.indices().map(each -> new IndexLikelihood(model, spec.data(), each, K));
    model.countInBic("K", "r", spec.shape().name());

    BiomassDynamics dynamics = BiomassDynamics.of(spec, K, r, M);
    referencePoints(dynamics.curve());

    // log P[t] ~ N(log max(P + r P (1 - P^M) - C/K, 0.001), sigma), with P and C of year t - 1
    Expr C = catches();
    Function<Expr, Distribution> step =
        before ->
            process(dynamics.next(before, C.on(stateYear.butLast())).shift(stateYear), sigma2);
    Expr P = model.states("P", stateYear, firstState(start, sigma2), step);
    Expr expected = dynamics.next(P.on(year), C).shift(yearAndNext);

    // An index is forecast from the median of next year's P, and status from a draw of it.
    boolean ahead = spec.data().isIndexedAhead();
    Expr path = ahead ? P : Expr.join(yearAndNext, P, expected.on(nextYear));
    indices.ifPresent(each -> each.observe(P, path, C));
    Expr nextP = ahead ? P.on(nextYear) : forecast(expected.on(nextYear), sigma2);

    indices.flatMap(IndexLikelihood::logTau).ifPresent(logTau -> softBound("tau", logTau));
    softBound("P", P.log());
    softBound("K", K.log());
    softBound("sigma", sigma2.log().over(2));

    status(dynamics.curve(), P.on(year), nextP, C);
    floor(dynamics.left(P.on(year), C).on(stateYear.butLast()));
    Dimension later = stateYear.butFirst();
    model.auxiliary(Timeline.DEVIATION, P.on(later).over(expected.on(later)).log());
    model.auxiliary("surplus", dynamics.surplus(CURVE.values()).times(K));
    model.auxiliary("true_catch", C);
    headlines();
    return model.build();
  }

  private void referencePoints(ProductionCurve curve) {
    model.derive("Bmsy", curve.bMsy());
    model.derive("Hmsy", curve.hMsy());
    model.derive("Fmsy", curve.fMsy());
    model.derive("Pmsy", curve.pMsy());
    model.derive("MSY", curve.msy());
  }

  /** The true catches: as reported, or lognormal about that, or above it by a half-normal. */
  private Expr catches() {
    Expr reported = model.given("catch", spec.data().catches());
    if (Arrays.stream(spec.catchSd().values()).allMatch(sd -> sd == 0)) {
      return reported;
    }
    Normal standard = Normal.of(Expr.of(0), ONE);
    Expr z =
        spec.underreported()
            ? model.positiveEffects("catch_z", year.labels(), standard, 0.7).along(year)
            : model.effects("catch_z", standard, year);
    return model.derive("C", reported.times(z.times(spec.catchSd()).exp()));
  }

  /** The parameter P1 itself, or lognormal about psi with the process variance. */
  private Expr firstState(Expr start, Expr sigma2) {
    Dimension first = year.only(List.of(year.first()));
    return spec.exactStart()
        ? start
        : model.effects("P1", process(start.along(first), sigma2), first);
  }

  /** Lognormal about medians by year, with the variance sigma2 once process error has begun. */
  private LogNormal process(Expr median, Expr sigma2) {
    Dimension years = median.dimensions().get(0);
    List<String> early =
        years.labels().stream().filter(t -> Integer.parseInt(t) < spec.processErrorFrom()).toList();
    return LogNormal.withLogVariance(
        median,
        early.isEmpty()
            ? sigma2
            : Expr.join(years, Expr.of(EARLY_VARIANCE).along(years.only(early)), sigma2));
  }

  /** Next year's P, with a process error that is drawn afresh for each draw. */
  private Expr forecast(Expr median, Expr sigma2) {
    return model.derive("P", median.times(sigma2.sqrt().times(model.noise(1).probit()).exp()));
  }

  /** JABBA's penalty on a quantity, given its logarithm. A lower bound of 0 is none. */
  private void softBound(String name, Expr log) {
    SoftBounds.Range range = spec.softBounds().get(name);
    if (range != null) {
      Expr outside = log.minus(StrictMath.log(range.upper())).atLeast(0);
      if (range.lower() > 0) {
        outside = outside.plus(Expr.of(StrictMath.log(range.lower())).minus(log).atLeast(0));
      }
      model.factor("the soft bounds of " + name, outside.square().times(-STIFFNESS));
    }
  }

  /**
   * A stock that ran out could not have supplied the catch, so such a path has zero density.
   * JABBA's form lets it lie on the floor, where its soft bound on P weighs against it.
   */
  private void floor(Expr left) {
    if (!spec.mayLieOnFloor()) {
      model.require(
          stateYear.butLast().labels().stream()
              .map(t -> "the stock cannot supply the catch of " + t)
              .toList(),
          left.minus(FLOOR));
    }
    model.event(
        "Expected P hits the floor of " + FLOOR + " in some year",
        Expr.of(0).below(left.below(FLOOR).sum()));
  }

  /** Next year's values stand apart, since an optimum leaves out all that hold a forecast. */
  private void status(ProductionCurve curve, Expr P, Expr nextP, Expr C) {
    Expr B = model.derive("B", curve.K().times(P));
    Expr nextB = model.derive("B", curve.K().times(nextP));
    Expr H = model.derive("H", C.over(B));
    Expr status = model.derive("B_Bmsy", B.over(curve.bMsy()));
    model.derive("B_Bmsy", nextB.over(curve.bMsy()));
    Expr pressure = model.derive("H_Hmsy", H.over(curve.hMsy()));

    Map<String, Expr> named = Map.of("P", P, "B_Bmsy", status, "H_Hmsy", pressure);
    for (ProductionSpec.StatusPrior belief : spec.statusPriors()) {
      Expr value = requireNonNull(named.get(belief.variable())).at(year, belief.year());
      model.believe(belief.variable(), belief.year(), value, belief.prior());
    }

    Expr overfished = status.at(year, year.last()).below(Projection.LEAST_STATUS);
    Expr overfishing = Expr.of(Projection.MOST_PRESSURE).below(pressure.at(year, year.last()));
    List<String> statements = statements(year.last());
    model.event(statements.get(0), overfished);
    model.event(statements.get(1), overfishing);
    model.event(statements.get(2), ONE.minus(overfished).times(ONE.minus(overfishing)));
    model.event("Hmsy >= 1, so that Fmsy does not exist", ONE.minus(curve.hMsy().below(1)));
    // A yearly step overshoots K by more each time if the curve falls there with a slope above 2.
    model.caution(
        "The unfished stock would swing from year to year by itself",
        Expr.of(2 * NEAR_K).below(curve.at(Expr.of(1 - NEAR_K))),
        "Such swings come from the yearly step, and can mimic a noisy index. No sampler finds all such paths, so they may hold several times this share. Rule them out with upper bounds on the priors of r and the shape.");
  }

  /** Overfished, overfishing, and neither. */
  public static List<String> statements(String year) {
    return List.of(
        "B < Bmsy in " + year + " (overfished)",
        "H > Hmsy in " + year + " (overfishing)",
        "B >= Bmsy and H <= Hmsy in " + year);
  }

  private void headlines() {
    CurveShape shape = spec.shape();
    model.headline("K", "carrying capacity");
    model.headline("r", "intrinsic growth rate");
    model.headline(shape.name(), "shape (" + (shape.jabba() ? 2 : 1) + " is Schaefer)");
    model.headline("Bmsy", "biomass at MSY");
    model.headline("Hmsy", "harvest rate at MSY");
    model.headline("MSY", "maximum sustainable yield");
    model.headline(Variables.name("B_Bmsy", year.last()), "biomass over Bmsy");
    model.headline(Variables.name("H_Hmsy", year.last()), "harvest rate over Hmsy");
    if (spec.data().isIndexedAhead()) {
      model.headline(
          Variables.name("B_Bmsy", nextYear.last()), "biomass over Bmsy after the last catch");
    }
  }
}
