package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Notes;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;

/** Whether stocks drawn from the priors can supply the reported catches. No index takes part. */
final class Supply {
  /** Stocks are drawn in batches until enough have survived, which one batch usually shows. */
  private static final int BATCH = 25;

  private static final int MOST = 1000;

  /** Fewer survivors than this, 1 in 200, draw the warning. */
  private static final int ENOUGH = 5;

  private Supply() {}

  static void check(
      Model model, ProductionData data, ProductionOptions options, Prior shape, Notes notes) {
    // A fixed stream, since the warning is about the config and not about a run.
    UniformRandomProvider random = Streams.of(0, 0, 1).get(0);
    int last = data.catches().length - 1;
    double[] lasted = new double[MOST];
    int survivors = 0;
    for (int drawn = 0; drawn < MOST && survivors < ENOUGH; drawn += BATCH) {
      double[] batch = yearsSupplied(model, data, options, shape, random);
      System.arraycopy(batch, 0, lasted, drawn, BATCH);
      survivors += (int) Arrays.stream(batch).filter(years -> years == last).count();
    }
    if (survivors < ENOUGH) {
      Arrays.sort(lasted);
      notes.warn(
          "These priors cannot supply these catches: of "
              + MOST
              + " stocks drawn from them, "
              + (survivors == 0 ? "all" : MOST - survivors)
              + " ran out, half of them by "
              + data.years().get((int) lasted[MOST / 2])
              + ". A fit can explain the catches only by values far from the priors or by large process errors. Check that priors.K is in the unit of the catches, and raise or widen priors.K and priors.r.");
    }
  }

  /** For each of a batch of stocks, how many years' catches it supplied before it ran out. */
  private static double[] yearsSupplied(
      Model model,
      ProductionData data,
      ProductionOptions options,
      Prior shape,
      UniformRandomProvider random) {
    Function<Prior, Expr> draw =
        prior -> Expr.of(random.doubles(BATCH).map(prior::quantile).toArray());
    Function<String, Expr> named = name -> draw.apply(requireNonNull(model.priors().get(name)));
    Dynamics dynamics =
        Dynamics.of(options, named.apply("K"), named.apply("r"), draw.apply(shape), shape);
    Expr sigma = named.apply("sigma2").sqrt();
    Expr P = named.apply(model.priors().containsKey("psi") ? "psi" : "P1");
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    int noisyFrom = requireNonNullElse(options.processErrorFrom(), data.firstYear());
    double[] catches = data.catches();
    Expr alive = Expr.of(1);
    Expr years = Expr.of(new double[BATCH]);
    for (int t = 0; t < catches.length - 1; t++) {
      Expr left = dynamics.left(P, Expr.of(catches[t]));
      alive = alive.times(Expr.of(Dynamics.FLOOR).below(left));
      years = years.plus(alive);
      P = left.atLeast(Dynamics.FLOOR);
      if (data.firstYear() + t + 1 >= noisyFrom) {
        P = P.times(sigma.times(Expr.of(normal.samples(BATCH).toArray())).exp());
      }
    }
    return years.values();
  }
}
