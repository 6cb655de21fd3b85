package org.broadbill.models.internal.production;

import static org.broadbill.core.model.Domain.NON_NEGATIVE;
import static org.broadbill.core.model.Domain.POSITIVE;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;

/**
 * Pella-Tomlinson surplus production in the state-space form of Meyer and Millar (1999), as
 * Ishimura and Brodziak (2009) use it. P is biomass over K at the start of a year.
 */
final class PellaTomlinson {
  /**
   * The least expected P, which keeps its logarithm finite when the catch would empty the stock.
   */
  static final double FLOOR = 0.001;

  private static final Expr ONE = Expr.of(1);

  private PellaTomlinson() {}

  static Model declare(ProductionData data, ProductionPriors priors) {
    List<String> years = data.years();
    List<String> series = data.series();
    List<String> values = labels(data);
    int last = years.size() - 1;

    var model = new ModelBuilder();
    Expr C = model.given("catch", years, data.catches());
    Expr se = model.given("se", values, data.se());

    Expr K = model.parameter("K", POSITIVE, priors.K());
    Expr r = model.parameter("r", POSITIVE, priors.r());
    Expr M = model.parameter("M", POSITIVE, priors.M());
    Expr P1 = model.parameter("P1", POSITIVE, priors.P1());
    Expr sigma2 = model.parameter("sigma2", POSITIVE, priors.sigma2());
    Expr q = model.scaledParameters("q", series, priors.q(), typicalIndex(data).over(K));
    Expr tau2 = model.parameters("tau2", series, NON_NEGATIVE, priors.tau2());
    model.countInBic("K", "r", "M");

    var best = new ReferencePoints(K, r, M);
    model.derive("Bmsy", best.bMsy());
    model.derive("Hmsy", best.hMsy());
    model.derive("Fmsy", best.fMsy());
    model.derive("Pmsy", best.pMsy());
    model.derive("MSY", best.msy());

    UnaryOperator<Expr> next =
        p -> p.plus(p.times(ONE.minus(p.pow(M))).times(r)).minus(C.slice(0, last).over(K));
    Expr P =
        model.states(
            "P", years, P1, p -> LogNormal.withLogVariance(next.apply(p).atLeast(FLOOR), sigma2));

    Expr logExpected = q.times(K).log().at(data.seriesOf()).plus(P.log().at(data.yearOf()));
    Expr variance = se.square().plus(tau2.at(data.seriesOf()));
    model.observe(
        "log_index",
        values,
        Expr.of(data.index()).log().values(),
        Normal.withVariance(logExpected, variance));

    Expr B = model.derive("B", years, K.times(P));
    Expr H = model.derive("H", years, C.over(B));
    Expr overfished = model.derive("B_Bmsy", years, B.over(best.bMsy())).at(last).below(1);
    Expr overfishing = ONE.below(model.derive("H_Hmsy", years, H.over(best.hMsy())).at(last));

    String year = years.get(last);
    model.event("B < Bmsy in " + year + " (overfished)", overfished);
    model.event("H > Hmsy in " + year + " (overfishing)", overfishing);
    model.event(
        "B >= Bmsy and H <= Hmsy in " + year, ONE.minus(overfished).times(ONE.minus(overfishing)));
    model.event("Hmsy >= 1, so that Fmsy does not exist", ONE.minus(best.hMsy().below(1)));
    model.event(
        "Expected P hits the floor of " + FLOOR + " in some year",
        Expr.of(0).below(next.apply(P.slice(0, last)).below(FLOOR).sum()));

    model.headline("K", "carrying capacity");
    model.headline("r", "intrinsic growth rate");
    model.headline("M", "shape (1 is Schaefer)");
    model.headline("Bmsy", "biomass at MSY");
    model.headline("Hmsy", "harvest rate at MSY");
    model.headline("MSY", "maximum sustainable yield");
    model.headline("B_Bmsy[" + year + "]", "biomass over Bmsy");
    model.headline("H_Hmsy[" + year + "]", "harvest rate over Hmsy");
    return model.build();
  }

  /** "series,year" for each index value. */
  private static List<String> labels(ProductionData data) {
    List<String> years = data.years();
    int[] series = data.seriesOf();
    int[] year = data.yearOf();
    return IntStream.range(0, year.length)
        .mapToObj(i -> data.series().get(series[i]) + "," + years.get(year[i]))
        .toList();
  }

  /** Each series' geometric mean, which is q K if P is near 1. */
  private static Expr typicalIndex(ProductionData data) {
    int count = data.series().size();
    return Expr.of(data.index())
        .log()
        .sumBy(data.seriesOf(), count)
        .over(ONE.sumBy(data.seriesOf(), count))
        .exp();
  }
}
