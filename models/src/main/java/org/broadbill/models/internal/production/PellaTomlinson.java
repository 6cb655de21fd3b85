package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Domain.POSITIVE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.core.model.Projection;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/**
 * Pella-Tomlinson surplus production in the state-space form of Meyer and Millar (1999), as
 * Ishimura and Brodziak (2009) and JABBA use it. P is biomass over K at the start of a year.
 */
final class PellaTomlinson {
  /** The process variance before {@code process_error_from}: an SD of 0.01, as in JABBA. */
  private static final double EARLY_VARIANCE = 1e-4;

  /** The values of P at which the auxiliary {@code surplus} is given. */
  static final List<Double> CURVE =
      IntStream.rangeClosed(0, 40).mapToObj(i -> Math.max(i / 40.0, 1e-6)).toList();

  private static final Expr ONE = Expr.of(1);

  private final ModelBuilder model = new ModelBuilder();
  private final ProductionData data;
  private final ProductionPriors priors;
  private final ProductionOptions options;
  private final List<String> years;
  private final List<String> yearsAndNext;
  private final int last;

  /** Takes resolved priors and options. */
  PellaTomlinson(ProductionData data, ProductionPriors priors, ProductionOptions options) {
    this.data = data;
    this.priors = priors;
    this.options = options;
    years = data.years();
    yearsAndNext =
        Stream.concat(years.stream(), Stream.of(String.valueOf(data.lastYear() + 1))).toList();
    last = years.size() - 1;
  }

  Model declare() {
    String shape = options.usesM() ? "m" : "M";
    boolean exact = priors.P1() != null;
    Expr K = model.parameter("K", POSITIVE, requireNonNull(priors.K()));
    Expr r = model.parameter("r", POSITIVE, requireNonNull(priors.r()));
    Expr M = model.parameter(shape, POSITIVE, priors.shape(options));
    Expr start =
        model.parameter(
            exact ? "P1" : "psi", POSITIVE, requireNonNull(exact ? priors.P1() : priors.psi()));
    Expr sigma2 = model.parameter("sigma2", POSITIVE, requireNonNull(priors.sigma2()));
    IndexLikelihood indices =
        options.isCatchOnly() ? null : new IndexLikelihood(model, data, priors, options, K);
    model.countInBic("K", "r", shape);

    Dynamics dynamics = Dynamics.of(options, K, r, M, priors.shape(options));
    Surplus best = dynamics.curve();
    model.derive("Bmsy", best.bMsy());
    model.derive("Hmsy", best.hMsy());
    model.derive("Fmsy", best.fMsy());
    model.derive("Pmsy", best.pMsy());
    model.derive("MSY", best.msy());

    Expr C = catches();
    Expr P1 =
        exact
            ? start
            : model.effects(
                "P1",
                years.subList(0, 1),
                LogNormal.withLogVariance(start, variance(sigma2, 0, 1)));
    // The year after the last catch is a state if an index informs it, and else a forecast.
    int steps = data.isIndexedAhead() ? last + 1 : last;
    Expr states =
        model.states(
            "P",
            yearsAndNext.subList(0, steps + 1),
            P1,
            p ->
                LogNormal.withLogVariance(
                    dynamics.next(p, C.slice(0, steps)), variance(sigma2, 1, steps + 1)));
    Expr P = states.slice(0, last + 1);
    Expr expected = dynamics.next(P, C);
    Expr nextP = steps > last ? states.at(steps) : forecast(expected.at(last), sigma2);
    if (indices != null) {
      indices.observe(states, steps > last ? states : Expr.concat(P, expected.at(last)));
    }

    SoftBounds bounds = requireNonNullElse(options.softBounds(), SoftBounds.NONE);
    SoftBounds.apply(model, "P", bounds.P(), states.log());
    SoftBounds.apply(model, "K", bounds.K(), K.log());
    SoftBounds.apply(model, "sigma", bounds.sigma(), sigma2.log().over(2));

    status(best, P, nextP, C);
    floor(dynamics.left(P, C).slice(0, steps));
    model.auxiliary(
        "deviation",
        yearsAndNext.subList(1, steps + 1),
        states.slice(1, steps + 1).over(expected.slice(0, steps)).log());
    model.auxiliary(
        "surplus",
        CURVE.stream().map(String::valueOf).toList(),
        dynamics.surplus(Expr.of(CURVE.stream().mapToDouble(p -> p).toArray())).times(K));
    model.auxiliary("true_catch", years, C);
    headlines(shape);
    return model.build();
  }

  /** Next year's P, with a process error that is drawn afresh for each draw. */
  private Expr forecast(Expr median, Expr sigma2) {
    return model.derive(
        "P", nextYear(), median.times(sigma2.sqrt().times(model.noise(1).probit()).exp()));
  }

  private List<String> nextYear() {
    return yearsAndNext.subList(last + 1, last + 2);
  }

  /** The true catches: as reported, or lognormal about that, or above it by a half-normal. */
  private Expr catches() {
    Expr reported = model.given("catch", years, data.catches());
    double[] sd =
        data.catchErrors().orElse(new double[] {requireNonNullElse(options.catchError(), 0.0)});
    if (Arrays.stream(sd).allMatch(each -> each == 0)) {
      return reported;
    }
    Normal standard = Normal.of(Expr.of(0), ONE);
    Expr z =
        Boolean.TRUE.equals(options.catchUnderreported())
            ? model.positiveEffects("catch_z", years, standard, 0.7)
            : model.effects("catch_z", years, standard);
    return model.derive("C", years, reported.times(z.times(Expr.of(sd)).exp()));
  }

  /**
   * A stock that ran out could not have supplied the catch, so such a path has zero density.
   * JABBA's form lets it lie on the floor, where its soft bound on P weighs against it.
   */
  private void floor(Expr left) {
    if (!options.isJabba()) {
      model.require(
          years.subList(0, left.size()).stream()
              .map(year -> "the stock cannot supply the catch of " + year)
              .toList(),
          left.minus(Dynamics.FLOOR));
    }
    model.event(
        "Expected P hits the floor of " + Dynamics.FLOOR + " in some year",
        Expr.of(0).below(left.below(Dynamics.FLOOR).sum()));
  }

  /** The process variance of the states at these positions. */
  private Expr variance(Expr sigma2, int from, int to) {
    int begins =
        requireNonNullElse(options.processErrorFrom(), data.firstYear()) - data.firstYear();
    return begins <= from
        ? sigma2
        : begins >= to
            ? Expr.of(EARLY_VARIANCE)
            : Expr.concat(Expr.of(EARLY_VARIANCE), sigma2)
                .at(IntStream.range(from, to).map(t -> t < begins ? 0 : 1).toArray());
  }

  private void status(Surplus best, Expr P, Expr nextP, Expr C) {
    Expr B = model.derive("B", years, best.K().times(P));
    Expr nextB = model.derive("B", nextYear(), best.K().times(nextP));
    Expr H = model.derive("H", years, C.over(B));
    Expr status = model.derive("B_Bmsy", years, B.over(best.bMsy()));
    model.derive("B_Bmsy", nextYear(), nextB.over(best.bMsy()));
    Expr pressure = model.derive("H_Hmsy", years, H.over(best.hMsy()));
    believe("P", priors.P(), P);
    believe("B_Bmsy", priors.B_Bmsy(), status);
    believe("H_Hmsy", priors.H_Hmsy(), pressure);

    Expr overfished = status.at(last).below(Projection.LEAST_STATUS);
    Expr overfishing = Expr.of(Projection.MOST_PRESSURE).below(pressure.at(last));
    List<String> statements = statements(years.get(last));
    model.event(statements.get(0), overfished);
    model.event(statements.get(1), overfishing);
    model.event(statements.get(2), ONE.minus(overfished).times(ONE.minus(overfishing)));
    model.event("Hmsy >= 1, so that Fmsy does not exist", ONE.minus(best.hMsy().below(1)));
  }

  /** Overfished, overfishing, and neither. */
  static List<String> statements(String year) {
    return List.of(
        "B < Bmsy in " + year + " (overfished)",
        "H > Hmsy in " + year + " (overfishing)",
        "B >= Bmsy and H <= Hmsy in " + year);
  }

  /** A belief about a year that {@code data.last_year} has cut off is left out. */
  private void believe(String name, @Nullable PriorsByLabel byYear, Expr values) {
    if (byYear == null) {
      return;
    }
    if (byYear.others() != null || byYear.own().isEmpty()) {
      throw InputException.atKey(
          "priors." + name,
          "give a year with its prior, as {2010: {dist: lognormal, median: 0.4, cv: 0.3}}.");
    }
    byYear
        .own()
        .forEach(
            (year, prior) -> {
              if (years.contains(year)) {
                if (name.equals("H_Hmsy") && data.catches()[years.indexOf(year)] == 0) {
                  throw InputException.atKey(
                      "priors.H_Hmsy." + year, "that year has no catch. Choose another.");
                }
                model.believe(name, year, values.at(years.indexOf(year)), prior);
              } else if (!year.matches("[1-9]\\d{0,3}") || !data.spans(Integer.parseInt(year))) {
                throw InputException.atKey(
                    "priors." + name + "." + year,
                    "give a year from " + Prose.span(years.get(0), years.get(last)) + ".");
              }
            });
  }

  private void headlines(String shape) {
    model.headline("K", "carrying capacity");
    model.headline("r", "intrinsic growth rate");
    model.headline(shape, "shape (" + (options.usesM() ? 2 : 1) + " is Schaefer)");
    model.headline("Bmsy", "biomass at MSY");
    model.headline("Hmsy", "harvest rate at MSY");
    model.headline("MSY", "maximum sustainable yield");
    model.headline("B_Bmsy[" + years.get(last) + "]", "biomass over Bmsy");
    model.headline("H_Hmsy[" + years.get(last) + "]", "harvest rate over Hmsy");
    if (data.isIndexedAhead()) {
      model.headline("B_Bmsy[" + nextYear().get(0) + "]", "biomass over Bmsy after the last catch");
    }
  }
}
