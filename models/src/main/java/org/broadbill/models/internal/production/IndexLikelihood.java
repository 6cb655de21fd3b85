package org.broadbill.models.internal.production;

import static org.broadbill.core.model.Domain.NON_NEGATIVE;
import static org.broadbill.core.model.Domain.REAL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.StudentT;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.production.input.IndexValue;
import org.broadbill.models.internal.production.input.ProductionData;
import org.broadbill.models.internal.production.input.ProductionSpec;
import org.broadbill.models.internal.production.input.Sharing;

/** The abundance indices: log I[t,j] ~ N(log(q[j] K P[t]), sqrt(se[t,j]^2 + tau2[j])). */
public final class IndexLikelihood {
  public static final String OBSERVED = "log_index";

  private final ModelBuilder model;
  private final ProductionData data;
  private final ProductionSpec.IndexErrors errors;

  /** The series and years that have a value. */
  private final Dimension value;

  private final Dimension series;
  private final Lookup seriesOf;

  /** What each series is divided by, in logarithms. */
  private final Expr logUnit;

  private final Expr logI;
  private final Expr logQK;
  private final Expr tau2;

  /** What each year adds to the ln q of a series, from its first. */
  private final Expr logCreep;

  /** Declares q and tau2. */
  IndexLikelihood(
      ModelBuilder model, ProductionData data, ProductionSpec.IndexErrors errors, Expr K) {
    this.model = model;
    this.data = data;
    this.errors = errors;
    value = Dimension.of("value", data.each(IndexValue::label));
    series = Dimension.of("series", data.series());
    seriesOf = value.into(series, data.each(IndexValue::series));
    Expr I = byValue(IndexValue::value);
    logUnit = errors.normalized() ? mean(I, seriesOf).log() : Expr.of(0);
    logI = I.log().minus(logUnit.at(seriesOf));

    // The geometric mean of an index is q K if P is near 1.
    Expr typicalQ = mean(logI, groupOf(errors.q())).exp().over(K);
    Expr q = model.scaledParameters("q", errors.q().group(), errors.q().priors(), typicalQ);
    logQK = q.times(K).log();
    Expr scale =
        model.parameters(
            errors.tauIsSd() ? "tau" : "tau2",
            errors.tau2().group(),
            NON_NEGATIVE,
            errors.tau2().priors());
    tau2 = errors.tauIsSd() ? model.derive("tau2", scale.square()) : scale;
    logCreep =
        errors
            .creep()
            .map(
                each ->
                    model
                        .parameters("creep", each.group(), REAL, each.priors())
                        .log1p()
                        .at(each.from(series, series.labels())))
            .orElse(Expr.of(0));
  }

  /**
   * Takes the states, and the P to expect in each year up to the one after the last catch, and the
   * true catches.
   */
  void observe(Expr P, Expr expectedP, Expr C) {
    Dimension year = expectedP.dimensions().get(0);
    Lookup yearOf = value.into(year, data.each(IndexValue::year));
    Map<String, Integer> begins = new HashMap<>();
    data.index().forEach(each -> begins.merge(each.series(), each.year(), Math::min));
    Expr creep =
        logCreep
            .at(seriesOf)
            .times(byValue(each -> each.year() - begins.getOrDefault(each.series(), 0)));
    Expr mean =
        logQK
            .at(groupOf(errors.q()))
            .plus(logAtTiming(P, yearOf, year))
            .plus(creep)
            .plus(misreported(C));
    Expr se = model.given("se", byValue(IndexValue::se));
    Expr variance =
        se.square().plus(errors.fixedSd() * errors.fixedSd()).plus(tau2.at(groupOf(errors.tau2())));
    model.observe(
        OBSERVED,
        logI,
        errors.df().isEmpty()
            ? Normal.withVariance(mean, variance)
            : StudentT.withSquaredScale(errors.df().get(), mean, variance));

    Expr level = logQK.at(errors.q().from(series, series.labels())).plus(logUnit);
    Expr later =
        Expr.join(
            year,
            expectedP.on(year.butFirst()).relabel(year.butFirst(), year.butLast()),
            expectedP.at(year, year.last()));
    for (Timeline.Series one : data.observed()) {
      Dimension begun = year.between(one.values().firstKey(), year.last());
      Dimension own = series.only(List.of(one.name()));
      double timing =
          data.index().stream()
              .filter(each -> each.series().equals(one.name()))
              .findFirst()
              .orElseThrow()
              .timing();
      Expr logP =
          (timing == 0 ? expectedP : between(expectedP, later, Expr.of(timing))).log().on(begun);
      Expr crept =
          errors.creep().isEmpty()
              ? Expr.of(0)
              : logCreep.on(own).times(begun.values().minus(one.values().firstKey()));
      model.auxiliary(Timeline.FITTED, level.on(own).plus(logP).plus(crept));
    }
  }

  /** Within a year, P is on the line from its start to the start of the next. */
  private Expr logAtTiming(Expr P, Lookup yearOf, Dimension year) {
    if (data.index().stream().allMatch(each -> each.timing() == 0)) {
      return P.log().at(yearOf);
    }
    Lookup nextOf =
        value.into(
            year,
            data.each(
                each ->
                    each.year() + (each.timing() > 0 && each.year() <= data.lastYear() ? 1 : 0)));
    return between(P.at(yearOf), P.at(nextOf), byValue(IndexValue::timing)).log();
  }

  private static Expr between(Expr start, Expr end, Expr share) {
    return start.plus(end.minus(start).times(share));
  }

  /** Effort follows the true catch, so the reported catch over it has the error of that catch. */
  private Expr misreported(Expr C) {
    if (data.efforts().isEmpty()) {
      return Expr.of(0);
    }
    Lookup yearOf =
        value.into(data.year(), data.each(each -> Math.min(each.year(), data.lastYear())));
    Expr ratio = data.catches().atLeast(Double.MIN_NORMAL).over(C.atLeast(Double.MIN_NORMAL));
    return ratio
        .log()
        .at(yearOf)
        .times(byValue(each -> data.efforts().contains(each.series()) ? 1 : 0));
  }

  /** The logarithm of each tau that is not fixed at 0, if there is one. */
  Optional<Expr> logTau() {
    Sharing shared = errors.tau2();
    List<String> present = shared.group().labels().stream().filter(shared::isPresent).toList();
    return present.isEmpty()
        ? Optional.empty()
        : Optional.of(tau2.on(shared.group().only(present)).log().over(2));
  }

  private Expr byValue(ToDoubleFunction<IndexValue> part) {
    return Expr.of(data.index().stream().mapToDouble(part).toArray()).along(value);
  }

  private Lookup groupOf(Sharing shared) {
    return shared.from(value, data.each(IndexValue::series));
  }

  private static Expr mean(Expr values, Lookup groups) {
    return values.sumBy(groups).over(Expr.of(1).sumBy(groups));
  }
}
