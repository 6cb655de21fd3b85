package org.broadbill.models.internal.continuous;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.MarginalDensity;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.continuous.input.ContinuousSpec;
import org.broadbill.models.internal.continuous.input.Datum;
import org.broadbill.models.internal.continuous.input.TimeGrid;

/**
 * One-step-ahead residuals from the Laplace marginal, with the data taken away one by one from the
 * last (Thygesen et al. 2017). Those of the first year always stay, and get none.
 */
public final class SequentialResiduals {
  private static final String KEEP = "keep_";
  private static final String SHIFT = "shift_";

  private SequentialResiduals() {}

  /** A residual is NaN where the states have no smooth mode with or without its value. */
  public static List<Analysis.Residual> of(
      ContinuousSpec spec, ToDoubleFunction<String> estimates) {
    MarginalDensity marginal =
        ContinuousModel.of(spec, SequentialResiduals::switchable)
            .marginal(
                name ->
                    name.startsWith(KEEP)
                        ? 1
                        : name.startsWith(SHIFT) ? 0 : estimates.applyAsDouble(name));
    List<Datum> order =
        spec.data().all().stream()
            .filter(each -> each.start() > spec.data().start() + 1 - TimeGrid.TIE)
            .sorted(Comparator.comparingDouble(Datum::knownAt))
            .toList();
    Deque<Analysis.Residual> residuals = new ArrayDeque<>();
    double with = marginal.objective();
    for (int k = order.size() - 1; k >= 0; k--) {
      Datum datum = order.get(k);
      double slope = Double.isFinite(with) ? marginal.slope(SHIFT + datum.name()) : Double.NaN;
      marginal.set(KEEP + datum.name(), 0);
      double without = marginal.objective();
      residuals.addFirst(
          new Analysis.Residual(
              datum.series(), datum.start(), standardised(with - without, slope)));
      with = without;
    }
    return List.copyOf(residuals);
  }

  /** Each value gets two parameters: a weight on its density, and an amount that is added to it. */
  private static void switchable(
      ModelBuilder model, Datum.Kind kind, Expr values, Distribution errors) {
    String name = "log_" + kind.key();
    Function<String, Expr> dial =
        prefix ->
            model.parameters(
                prefix + name,
                values.dimensions().get(0),
                Domain.REAL,
                PriorsByLabel.all(Prior.uniform()));
    model.factor(name, dial.apply(KEEP).times(errors.logDensity(values.plus(dial.apply(SHIFT)))));
  }

  /**
   * The z of the normal that has this negative log density d and slope G at the value: z^2 exp(z^2)
   * = G^2 exp(2 d) / (2 pi). Newton's method finds u = ln z^2 from above.
   */
  private static double standardised(double d, double G) {
    double wanted = StrictMath.log(G * G / (2 * Math.PI)) + 2 * d;
    double u = wanted > 1 ? StrictMath.log(wanted) : wanted;
    for (int step = 0; step < 12; step++) {
      u -= (u + StrictMath.exp(u) - wanted) / (1 + StrictMath.exp(u));
    }
    return G == 0 ? 0 : Math.signum(G) * StrictMath.exp(u / 2);
  }
}
