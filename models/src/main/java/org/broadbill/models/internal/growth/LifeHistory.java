package org.broadbill.models.internal.growth;

import java.util.List;
import java.util.Optional;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;
import org.broadbill.models.internal.input.Prose;

/** What follows from the curves, draw by draw. */
final class LifeHistory {
  /** More groups than this have their lengths only in curves.csv. */
  private static final int MOST_GROUPS = 12;

  private LifeHistory() {}

  /** These mean the same under every curve, so they can be averaged. */
  static void lengths(Hierarchy above, Curve curves) {
    List<Double> ages = above.options().reportAges();
    if (!ages.isEmpty() && above.fleet().size() <= MOST_GROUPS) {
      Dimension age = Dimension.of("age", ages.stream().map(Prose::number).toList());
      Expr years = Expr.of(ages.stream().mapToDouble(each -> each).toArray()).along(age);
      above.model().derive("length_at_age", curves.lengthAt(years).along(above.fleet(), age));
      above.model().derive("growth_rate", curves.rateAt(years).along(above.fleet(), age));
    }
  }

  /** Each formula for M has its own lognormal error. */
  static void indices(Hierarchy above, Curve curves) {
    ModelBuilder model = above.model();
    GrowthOptions options = above.options();
    Optional<Expr> M =
        options
            .maxAge()
            .map(
                oldest ->
                    model.derive("M_hamel_cope", uncertain(model, Expr.of(5.40 / oldest), 0.31)));
    options
        .maxAge()
        .ifPresent(
            oldest ->
                model.derive(
                    "M_then_longevity",
                    uncertain(model, Expr.of(4.899 * StrictMath.pow(oldest, -0.916)), 0.44)));
    if (options.curve() != CurveShape.VON_BERTALANFFY && options.curve() != CurveShape.SOMERS) {
      return;
    }
    Expr K = curves.asymptotic().K();
    M.ifPresent(rate -> model.derive("M_K", rate.over(K)));
    options
        .centimetres()
        .ifPresent(
            unit -> {
              Expr Linf = curves.asymptotic().Linf().times(unit);
              model.derive("phi_prime", K.log().plus(Linf.log().times(2)).over(StrictMath.log(10)));
              model.derive(
                  "M_then_growth",
                  uncertain(
                      model,
                      K.pow(Expr.of(0.73)).times(Linf.pow(Expr.of(-0.33))).times(4.118),
                      0.85));
            });
  }

  private static Expr uncertain(ModelBuilder model, Expr median, double logSd) {
    return median.times(model.noise(1).probit().times(logSd).exp());
  }
}
