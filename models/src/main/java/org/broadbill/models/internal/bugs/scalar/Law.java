package org.broadbill.models.internal.bugs.scalar;

import java.util.List;
import java.util.Optional;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Distributions;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;

/** A distribution, with its arguments as the engine takes them: variances, means and scales. */
public enum Law {
  NORMAL("mean", "+precision"),
  LOGNORMAL("mean", "+precision"),
  STUDENT("mean", "+precision", "+degrees of freedom"),
  LOGISTIC("mean", "+precision"),
  LAPLACE("mean", "+precision"),
  GAMMA("+shape", "+rate"),
  BETA("+first shape", "+second shape"),
  WEIBULL("+shape", "+rate"),
  PARETO("+shape", "+least value"),
  UNIFORM("lower bound", "upper bound"),
  FLAT,
  POISSON("mean"),
  BINOMIAL("chance", "number of trials"),
  NEGATIVE_BINOMIAL("mean", "+size"),

  /** A weight for each category. */
  CATEGORICAL,

  /** A weight for each category, and then the total. */
  MULTINOMIAL,
  DIRICHLET,

  /** The scale matrix, and then the degrees of freedom. */
  WISHART;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** What the model calls each argument. A + marks one that must be positive. */
  @SuppressWarnings("ImmutableEnumChecker")
  final List<String> meanings;

  Law(String... meanings) {
    this.meanings = List.of(meanings);
  }

  public boolean isDiscrete() {
    return this == POISSON
        || this == BINOMIAL
        || this == NEGATIVE_BINOMIAL
        || this == CATEGORICAL
        || this == MULTINOMIAL;
  }

  public boolean isJoint() {
    return this == MULTINOMIAL || this == DIRICHLET || this == WISHART;
  }

  /** Of single values. */
  public Distribution of(List<Expr> x) {
    return switch (this) {
      case NORMAL -> Normal.withVariance(x.get(0), x.get(1));
      case LOGNORMAL -> LogNormal.withLogVariance(x.get(0).exp(), x.get(1));
      case STUDENT -> Distributions.studentT(x.get(2), x.get(0), x.get(1).sqrt());
      case LOGISTIC -> Distributions.logistic(x.get(0), x.get(1));
      case LAPLACE -> Distributions.laplace(x.get(0), x.get(1));
      case GAMMA -> Distributions.gamma(x.get(0), x.get(1));
      case BETA -> Distributions.beta(x.get(0), x.get(1));
      case WEIBULL -> Distributions.weibull(x.get(0), x.get(1));
      case PARETO -> Distributions.pareto(x.get(0), x.get(1));
      case UNIFORM -> Distributions.uniform(x.get(0), x.get(1));
      case POISSON -> Distributions.poisson(x.get(0));
      case BINOMIAL -> Distributions.binomial(x.get(1), x.get(0));
      case NEGATIVE_BINOMIAL -> Distributions.negativeBinomial(x.get(0), x.get(1));
      case CATEGORICAL -> new Categorical(x);
      case FLAT, MULTINOMIAL, DIRICHLET, WISHART ->
          throw new IllegalStateException(this + " is no distribution of single values");
    };
  }

  /** For known arguments, if a config could state it. */
  public Optional<Prior> prior(double[] x) {
    return Optional.ofNullable(
        switch (this) {
          case NORMAL -> Prior.normal(x[0], Math.sqrt(x[1]));
          case LOGNORMAL -> Prior.lognormalWithLogSd(StrictMath.exp(x[0]), Math.sqrt(x[1]));
          case STUDENT -> Prior.studentT(x[2], x[0], Math.sqrt(x[1]));
          case GAMMA -> Prior.gamma(x[0], x[1]);
          case BETA -> Prior.beta(x[0], x[1]);
          case UNIFORM -> Prior.uniform().above(x[0]).below(x[1]);
          case FLAT -> Prior.uniform();
          default -> null;
        });
  }

  Scalar lowest(List<Scalar> x) {
    return switch (this) {
      case NORMAL, STUDENT, LOGISTIC, LAPLACE, FLAT, WISHART -> Scalar.of(-INFINITY);
      case UNIFORM -> x.get(0);
      case PARETO -> x.get(1);
      case CATEGORICAL -> Scalar.of(1);
      default -> Scalar.of(0);
    };
  }

  Scalar highest(List<Scalar> x) {
    return switch (this) {
      case UNIFORM, BINOMIAL -> x.get(1);
      case BETA, DIRICHLET -> Scalar.of(1);
      case CATEGORICAL -> Scalar.of(x.size());
      default -> Scalar.of(INFINITY);
    };
  }

  /** Of one element. */
  double typical(double[] x, int element) {
    return switch (this) {
      case NORMAL, STUDENT, LOGISTIC, LAPLACE -> x[0];
      case LOGNORMAL -> StrictMath.exp(x[0]);
      case GAMMA -> x[0] / x[1];
      case BETA -> x[0] / (x[0] + x[1]);
      case WEIBULL -> StrictMath.pow(x[1], -1 / x[0]);
      case PARETO -> 2 * x[1];
      case UNIFORM -> (x[0] + x[1]) / 2;
      case POISSON, NEGATIVE_BINOMIAL -> Math.ceil(x[0]);
      case BINOMIAL -> Math.ceil(x[0] * x[1]);
      case CATEGORICAL, MULTINOMIAL -> 1;
      case DIRICHLET -> 1.0 / x.length;
      case WISHART -> x[element] * x[x.length - 1];
      case FLAT -> 0;
    };
  }
}
