package org.broadbill.models.internal.continuous;

import java.util.Arrays;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;

/** s(t), which the season adds to ln F: a cyclic quadratic spline with a peak in each quarter. */
public final class FishingSeason {
  /** The quarters whose heights are estimated. That of the fourth is 0. */
  public static final Dimension QUARTER = Dimension.range("quarter", 1, 3);

  private FishingSeason() {}

  /** At some times, in years, from the heights phi. */
  public static Expr at(Expr times, Expr phi) {
    return QUARTER.labels().stream()
        .map(
            k -> {
              double peak = (Integer.parseInt(k) - 0.5) / 4;
              double[] weights =
                  Arrays.stream(times.values())
                      .map(t -> weight(4 * Math.abs(Math.IEEEremainder(t - peak, 1))))
                      .toArray();
              return phi.at(QUARTER, k)
                  .times(Expr.of(weights).along(times.dimensions().toArray(Dimension[]::new)));
            })
        .reduce(Expr::plus)
        .orElseThrow();
  }

  /** At so many quarters from a peak. */
  private static double weight(double u) {
    return u <= 0.5 ? 0.75 - u * u : u <= 1.5 ? (1.5 - u) * (1.5 - u) / 2 : 0;
  }
}
