package org.broadbill.core.model;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Multinomial counts whose chances are Dirichlet. */
final class DirichletMultinomial extends Multivariate {
  private final Expr total;
  private final Expr alpha;
  private final Dimension categories;

  DirichletMultinomial(Expr total, Expr alpha, Dimension categories) {
    super(categories);
    this.total = total;
    this.alpha = alpha;
    this.categories = categories;
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr concentration = alpha.sum(categories);
    return Multinomial.logArrangements(x, total, categories)
        .plus(concentration.logGamma().minus(concentration.plus(total).logGamma()))
        .plus(x.plus(alpha).logGamma().minus(alpha.logGamma()).sum(categories));
  }

  @Override
  public Domain domain() {
    return Domain.NON_NEGATIVE;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(total, alpha);
  }

  @Override
  List<Axes> argumentAxes() {
    return List.of(Axes.NONE, event);
  }

  @Override
  double[] drawEvent(double[][] arguments, UniformRandomProvider random) {
    return Multinomial.counts(arguments[0][0], Dirichlet.shares(arguments[1], random), random);
  }
}
