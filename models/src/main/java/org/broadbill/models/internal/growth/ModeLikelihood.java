package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;

/**
 * The lowest level of the hierarchy: each stratum's modes, with their true lengths integrated out.
 *
 * <p>Mode t of a stratum has mean y and SD d. From a true first length x it is expected at m = Linf
 * - (Linf - x) b, where b = exp(-K (t - 1)); its true length is N(m, sigma), and y is N(true
 * length, d). That is linear in x, so x is normal given the rest and its integral is closed.
 */
final class ModeLikelihood {
  private static final double LOG_2PI = StrictMath.log(2 * Math.PI);

  /** One mode of one stratum, numbered from 0. */
  private record Row(Stratum stratum, int position, int number) {
    Stratum.Mode mode() {
      return stratum.modes().get(number);
    }
  }

  private final List<Stratum> strata;
  private final List<Row> rows = new ArrayList<>();
  private final double spacing;

  /** Modes are {@code spacing} years apart. */
  ModeLikelihood(List<Stratum> strata, double spacing) {
    this.strata = strata;
    this.spacing = spacing;
    for (int s = 0; s < strata.size(); s++) {
      for (int t = 0; t < strata.get(s).modes().size(); t++) {
        rows.add(new Row(strata.get(s), s, t));
      }
    }
  }

  /**
   * Adds the modes, and their true lengths and ages, to a model.
   *
   * @param sigma of each fleet
   * @param asInPaper whether x is N(y[1], d[1]) and below Linf, or flat
   */
  void declare(ModelBuilder model, GrowthGroups fleets, Expr sigma, boolean asInPaper) {
    List<String> names = strata.stream().map(Stratum::name).toList();
    List<String> labels =
        rows.stream().map(row -> row.stratum.name() + "," + (row.number + 1)).toList();
    int[] stratumOf = rows.stream().mapToInt(Row::position).toArray();
    int[] fleetOf = fleets.of(rows, row -> row.stratum.fleet());
    int[] fleetOfStratum = fleets.of(strata, Stratum::fleet);
    UnaryOperator<Expr> sum = terms -> terms.sumBy(stratumOf, strata.size());
    double[] means = each(row -> row.mode().mean());
    Expr y = Expr.of(means);
    Expr d2 = model.given("mode_sd", labels, each(row -> row.mode().sd())).square();
    Expr years = Expr.of(each(row -> row.number * spacing));
    Expr y1 = Expr.of(first(Stratum.Mode::mean));
    Expr Linf = fleets.Linf().at(fleetOf);
    Expr sigma2 = sigma.square().at(sigma.size() == 1 ? new int[rows.size()] : fleetOf);

    Expr b = fleets.K().at(fleetOf).times(years.negate()).exp();
    Expr v = d2.plus(sigma2);
    Expr z = y.minus(Linf).plus(Linf.minus(y1.at(stratumOf)).times(b));
    Expr weight = Expr.of(1).over(v);
    Expr priorPrecision =
        asInPaper
            ? Expr.of(1)
                .over(model.given("first_length_sd", names, first(Stratum.Mode::sd)).square())
            : Expr.of(0);
    Expr precision = sum.apply(b.times(weight).times(b)).plus(priorPrecision);
    Expr H = sum.apply(b.times(weight).times(z));
    Expr shift = H.over(precision);
    Expr deviance =
        sum.apply(z.square().times(weight).plus(v.log()).plus(LOG_2PI))
            .minus(H.times(shift))
            .plus(precision.log());
    // ln P(x < Linf), which only the paper's form requires.
    Expr logAllowed =
        asInPaper
            ? fleets.Linf()
                .at(fleetOfStratum)
                .minus(y1)
                .minus(shift)
                .times(precision.sqrt())
                .logPhi()
            : Expr.of(0);
    Expr ofPrior = asInPaper ? priorPrecision.log() : Expr.of(LOG_2PI);

    // Exact draws of what was integrated out: x by inversion, then each true length given x.
    Expr x =
        y1.plus(shift)
            .plus(model.noise(names.size()).times(logAllowed.exp()).probit().over(precision.sqrt()))
            .at(stratumOf);
    Expr m = Linf.minus(Linf.minus(x).times(b));
    model.observeGroups(
        "mode",
        labels,
        means,
        names,
        deviance.minus(ofPrior).times(-0.5).plus(logAllowed),
        Normal.withVariance(m, v));
    Expr trust = sigma2.times(weight);
    model.derive(
        "length",
        labels,
        m.plus(y.minus(m).times(trust))
            .plus(model.noise(labels.size()).probit().times(d2.times(trust).sqrt())));
    model.derive(
        "age",
        labels,
        years.minus(Expr.of(1).minus(x.over(Linf)).log().over(fleets.K().at(fleetOf))));
  }

  private double[] each(ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).toArray();
  }

  private double[] first(ToDoubleFunction<Stratum.Mode> value) {
    return strata.stream().map(stratum -> stratum.modes().get(0)).mapToDouble(value).toArray();
  }
}
