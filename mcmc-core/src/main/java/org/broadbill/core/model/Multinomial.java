package org.broadbill.core.model;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Counts with a known total, by categories whose chances are in proportion to weights. */
final class Multinomial extends Multivariate {
  private final Expr total;
  private final Expr weights;
  private final Dimension categories;

  Multinomial(Expr total, Expr weights, Dimension categories) {
    super(categories);
    this.total = total;
    this.weights = weights;
    this.categories = categories;
  }

  @Override
  public Expr logDensity(Expr x) {
    return logArrangements(x, total, categories)
        .plus(Univariate.timesLog(x, weights.over(weights.sum(categories))).sum(categories));
  }

  @Override
  public Domain domain() {
    return Domain.NON_NEGATIVE;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(total, weights);
  }

  @Override
  List<Axes> argumentAxes() {
    return List.of(Axes.NONE, event);
  }

  @Override
  double[] drawEvent(double[][] arguments, UniformRandomProvider random) {
    return counts(arguments[0][0], arguments[1], random);
  }

  /** The logarithm of the multinomial coefficient. Counts need not be whole. */
  static Expr logArrangements(Expr x, Expr total, Dimension categories) {
    return total
        .plus(1)
        .logGamma()
        .minus(x.plus(1).logGamma().sum(categories))
        .plus(totalling(x, categories, total));
  }

  /** Each count is binomial, given those before it. */
  static double[] counts(double total, double[] weights, UniformRandomProvider random) {
    double[] counts = new double[weights.length];
    double[] rest = new double[weights.length + 1];
    for (int k = weights.length - 1; k >= 0; k--) {
      rest[k] = rest[k + 1] + weights[k];
    }
    double left = total;
    for (int k = 0; k < counts.length; k++) {
      counts[k] = weights[k] == 0 ? 0 : Binomial.successes(left, weights[k] / rest[k], random);
      left -= counts[k];
    }
    return counts;
  }
}
