package org.broadbill.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** Shares that add up to 1, with means in proportion to alpha. */
final class Dirichlet extends Multivariate {
  private final Expr alpha;
  private final Dimension categories;

  Dirichlet(Expr alpha, Dimension categories) {
    super(categories);
    this.alpha = alpha;
    this.categories = categories;
  }

  @Override
  public Expr logDensity(Expr x) {
    return alpha
        .minus(1)
        .times(x.log())
        .minus(alpha.logGamma())
        .sum(categories)
        .plus(alpha.sum(categories).logGamma())
        .plus(totalling(x, categories, Univariate.ONE));
  }

  @Override
  public Domain domain() {
    return Domain.POSITIVE;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(alpha);
  }

  @Override
  List<Axes> argumentAxes() {
    return List.of(event);
  }

  @Override
  double[] drawEvent(double[][] arguments, UniformRandomProvider random) {
    return shares(arguments[0], random);
  }

  /** The logarithm of each share over the last. The Jacobian is the product of the shares. */
  @Override
  Embedding embedding() {
    UnaryOperator<Expr> logShares = y -> y.minus(y.exp().sum(categories).log());
    return new Embedding(
        categories.stack(label -> Expr.of(label.equals(categories.last()) ? 0 : 1)),
        y -> logShares.apply(y).exp(),
        y -> logShares.apply(y).sum(categories),
        x -> x.over(x.at(categories, categories.last())).log());
  }

  /** Gammas over their sum. */
  static double[] shares(double[] alpha, UniformRandomProvider random) {
    double[] logs =
        Arrays.stream(alpha).map(shape -> GammaPower.logOfDraw(shape, random)).toArray();
    double largest = Arrays.stream(logs).max().orElseThrow();
    double[] parts = Arrays.stream(logs).map(log -> StrictMath.exp(log - largest)).toArray();
    double total = Arrays.stream(parts).sum();
    return Arrays.stream(parts).map(part -> part / total).toArray();
  }
}
