package org.broadbill.core.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** The distributions of two arguments whose tails have simple formulas. */
final class ClosedForm extends Univariate {
  /** Each has the arguments a and b of its method in {@link Distributions}. */
  enum Kind {
    WEIBULL,
    PARETO,
    LOGISTIC,
    LAPLACE
  }

  private final Kind kind;
  private final Expr a;
  private final Expr b;

  ClosedForm(Kind kind, Expr a, Expr b) {
    this.kind = kind;
    this.a = a;
    this.b = b;
  }

  @Override
  public Expr logDensity(Expr x) {
    return switch (kind) {
      case WEIBULL ->
          a.log().plus(b.log()).plus(x.log().times(a.minus(1))).minus(x.pow(a).times(b));
      case PARETO -> a.log().minus(x.log()).plus(b.log().minus(x.log()).times(a));
      case LOGISTIC -> z(x).minus(z(x).softplus().times(2)).minus(b.log());
      case LAPLACE -> z(x).atMost(z(x).negate()).minus(b.times(2).log());
    };
  }

  @Override
  public Domain domain() {
    return kind == Kind.WEIBULL || kind == Kind.PARETO ? Domain.POSITIVE : Domain.REAL;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(a, b);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return shape(arguments).fromBelow().value().applyAsDouble(random.nextDouble());
  }

  @Override
  Univariate map(UnaryOperator<Expr> change) {
    return new ClosedForm(kind, change.apply(a), change.apply(b));
  }

  @Override
  Expr below(Expr x) {
    return domain() == Domain.REAL ? above(a.times(2).minus(x)) : ONE.minus(above(x));
  }

  @Override
  Expr above(Expr x) {
    return logAbove(x).exp();
  }

  @Override
  Expr logAbove(Expr x) {
    return switch (kind) {
      case WEIBULL -> x.atLeast(Double.MIN_NORMAL).pow(a).times(b).negate();
      case PARETO -> b.over(x.atLeast(b)).log().times(a);
      case LOGISTIC -> z(x).softplus().negate();
      // ln(1 - e^z / 2) on the left, and -z - ln 2 on the right.
      case LAPLACE -> z(x).atMost(ZERO).exp().times(-0.5).log1p().minus(z(x).atLeast(0));
    };
  }

  @Override
  Expr typical() {
    return switch (kind) {
      case WEIBULL -> b.pow(ONE.over(a).negate());
      case PARETO -> b.times(2);
      case LOGISTIC, LAPLACE -> a;
    };
  }

  @Override
  Expr lowest() {
    return kind == Kind.PARETO ? b : super.lowest();
  }

  @Override
  Shape shape(double[] arguments) {
    double first = arguments[0];
    double second = arguments[1];
    ContinuousDistribution numbers =
        switch (kind) {
          case WEIBULL -> WeibullDistribution.of(first, StrictMath.pow(second, -1 / first));
          case PARETO -> ParetoDistribution.of(second, first);
          case LOGISTIC -> LogisticDistribution.of(first, second);
          case LAPLACE -> LaplaceDistribution.of(first, second);
        };
    return Shape.of(
        () -> new ClosedForm(kind, Expr.of(first), Expr.of(second)),
        numbers,
        numbers.inverseCumulativeProbability(0.5));
  }

  private Expr z(Expr x) {
    return x.minus(a).over(b);
  }
}
