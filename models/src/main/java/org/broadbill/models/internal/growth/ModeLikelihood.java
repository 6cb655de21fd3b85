package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.List;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.models.internal.growth.mixture.Stratum;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;

/**
 * The lowest level of the hierarchy: each stratum's modes, with their true lengths integrated out.
 *
 * <p>Mode t of a stratum has mean y and SD d. From a true first length x it is expected at m = Linf
 * - (Linf - x) b, where b = exp(-K (t - 1)); its true length is N(m, sigma), and y is N(true
 * length, d). That is linear in x, so x is normal given the rest and its integral is closed.
 *
 * @param spacing the years between neighbouring modes
 * @param asInPaper whether x is N(y[1], d[1]) and below Linf, or flat
 */
record ModeLikelihood(List<Stratum> data, Dimension fleet, double spacing, boolean asInPaper) {
  private static final double LOG_2PI = StrictMath.log(2 * Math.PI);

  /** One mode, so many years after the first of its stratum. */
  private record Row(Stratum stratum, Mode mode, double years) {}

  /** Adds the modes, and their true lengths and ages, to a model. */
  void declare(ModelBuilder model, GrowthCurve curves, Expr sigma) {
    var strata = DataFrame.labelled("stratum", data, Stratum::name);
    var modes = DataFrame.grouped("mode", rows(), row -> row.stratum.name());
    Lookup stratum = modes.into(strata.dimension(), row -> row.stratum.name());
    Lookup fleetOfMode = modes.into(fleet, row -> row.stratum.fleet());
    GrowthCurve curve = curves.at(fleetOfMode);
    Expr years = modes.column(Row::years);
    Expr y = modes.column(row -> row.mode.mean());
    Expr d2 = model.given("mode_sd", modes.column(row -> row.mode.sd())).square();
    Expr y1 = strata.column(each -> each.modes().get(0).mean());
    Expr d1 = strata.column(each -> each.modes().get(0).sd());

    Expr sigma2 = sigma.square().at(fleetOfMode);
    Expr v = d2.plus(sigma2);
    Expr w = Expr.of(1).over(v);
    Expr b = curve.gapLeft(years);
    Expr z = y.minus(curve.Linf()).plus(curve.Linf().minus(y1.at(stratum)).times(b));

    // Given the rest, x ~ N(y1 + H / P, 1 / sqrt(P)). Its prior adds P0 to P.
    Expr P0 = asInPaper ? Expr.of(1).over(model.given("first_length_sd", d1).square()) : Expr.of(0);
    Expr P = b.times(w).times(b).sumBy(stratum).plus(P0);
    Expr H = b.times(w).times(z).sumBy(stratum);
    Expr shift = H.over(P);
    Expr Linf = curves.Linf().at(strata.into(fleet, Stratum::fleet));
    Expr logBelowLinf =
        asInPaper ? Linf.minus(y1).minus(shift).times(P.sqrt()).logPhi() : Expr.of(0);

    // -0.5 (sum (z^2 / v + ln v) - H^2 / P + ln P) + ln Pr(x < Linf), with its constants.
    Expr squares = z.square().times(w).plus(v.log()).plus(LOG_2PI).sumBy(stratum);
    Expr constant = asInPaper ? P0.log() : Expr.of(LOG_2PI);
    Expr logLikelihood =
        squares.minus(H.times(shift)).plus(P.log()).minus(constant).times(-0.5).plus(logBelowLinf);

    // Exact draws of what was integrated out: x by inversion, then each true length given x.
    Expr u = model.noise(data.size()).along(strata.dimension()).times(logBelowLinf.exp());
    Expr x = y1.plus(shift).plus(u.probit().over(P.sqrt())).at(stratum);
    Expr m = curve.grown(x, years);
    Expr trust = sigma2.times(w);
    Expr error =
        model.noise(y.size()).along(modes.dimension()).probit().times(d2.times(trust).sqrt());

    model.observeGroups("mode", y, logLikelihood, Normal.withVariance(m, v));
    model.derive("length", m.plus(y.minus(m).times(trust)).plus(error));
    model.derive("age", curve.ageAt(x).plus(years));
  }

  private List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Stratum stratum : data) {
      for (int t = 0; t < stratum.modes().size(); t++) {
        rows.add(new Row(stratum, stratum.modes().get(t), t * spacing));
      }
    }
    return rows;
  }
}
