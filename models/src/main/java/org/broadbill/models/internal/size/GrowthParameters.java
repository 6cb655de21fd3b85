package org.broadbill.models.internal.size;

import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.List;
import java.util.function.UnaryOperator;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.size.input.Sex;
import org.broadbill.models.internal.size.input.SizeAssumptions;
import org.broadbill.models.internal.size.input.SizeData;
import org.broadbill.models.internal.size.input.SizeRecords.Molt;
import org.broadbill.models.internal.size.input.Sizes;

/**
 * Declares growth, moulting and the sizes of recruits. Default priors are scaled by the classes.
 */
record GrowthParameters(Parameters parameters, SizeData data, SizeAssumptions assumed) {
  Stock declare() {
    Sizes sizes = data.sizes();
    double width = sizes.range() / sizes.size().size();
    double second = sizes.edges().get(1);
    Expr alpha = parameters.positive("recruit_size", lognormalWithLogSd(second, 0.2));
    Expr beta = parameters.positive("recruit_scale", lognormalWithLogSd(width * width / second, 1));
    Expr pi = parameters.model.auxiliary("recruit_share", Growth.recruitSizes(sizes, alpha, beta));
    List<Growth> bySex = data.sexes().stream().map(this::growth).toList();
    return Stock.of(data.classes(), bySex, pi, assumed.lambda());
  }

  private Growth growth(Sex h) {
    Sizes sizes = data.sizes();
    Expr table = assumed.increments().get(h);
    double typical =
        table != null
            ? table.sum().values()[0] / table.size()
            : data.records().molts(h).stream()
                .mapToDouble(Molt::increment)
                .average()
                .orElse(sizes.range() / 6);
    Expr g = table != null ? table : linearIncrement(h, lognormalWithLogSd(typical, 0.7));
    // A gamma's variance is its mean times its scale. This gives the increment a CV near a quarter.
    boolean postmolt = assumed.growth() == SizeAssumptions.GrowthForm.POSTMOLT;
    double scale = typical * typical / 16 / (typical + (postmolt ? sizes.middle(sizes.x()) : 0));
    Expr phi = parameters.positive("growth_scale", lognormalWithLogSd(scale, 1), h);
    Expr p = Expr.of(1);
    if (assumed.skipMolts().contains(h)) {
      double large = sizes.lowest() + 0.75 * sizes.range();
      Expr mu = parameters.positive("molt_size", lognormalWithLogSd(large, 0.3), h);
      p =
          Growth.molting(
              sizes, mu, parameters.positive("molt_cv", lognormalWithLogSd(0.1, 0.7), h));
    }
    parameters.model.auxiliary("mean_increment", g.along(h.among(data.sex()), sizes.size()));
    parameters.model.auxiliary("molt_chance", p.along(h.among(data.sex()), sizes.size()));
    return new Growth(Growth.matrix(assumed.growth(), sizes, g, phi), p);
  }

  /** g = alpha + beta x, through positive values at the first and last midpoints. */
  private Expr linearIncrement(Sex h, Prior usual) {
    Dimension size = data.size();
    Expr x = data.sizes().x();
    Expr first = parameters.positive("increment", usual, h, "first");
    Expr last = parameters.positive("increment", usual, h, "last");
    Expr beta = last.minus(first).over(x.at(size, size.last()).minus(x.at(size, size.first())));
    UnaryOperator<Expr> g = at -> at.minus(x.at(size, size.first())).times(beta).plus(first);
    if (!data.records().molts(h).isEmpty()) {
      // Measured increments are lognormal, with the CV serving as the SD.
      Expr cv = parameters.model.given("increment_cv", data.molts(h, Molt::cv));
      parameters.model.observe(
          Observations.INCREMENT,
          data.molts(h, molt -> StrictMath.log(molt.increment())),
          Normal.of(g.apply(data.molts(h, Molt::size)).log(), cv));
    }
    return g.apply(x);
  }
}
