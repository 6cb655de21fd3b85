package org.broadbill.core.model;

/**
 * The distributions beside {@link Normal} and {@link LogNormal}. A half-normal is a {@linkplain
 * Distribution#truncated truncated} normal, and an exponential is a gamma of shape 1.
 */
public final class Distributions {
  private Distributions() {}

  /** Student's t. */
  public static Distribution studentT(Expr df, Expr location, Expr scale) {
    return new StudentT(df, location, scale.square());
  }

  /** With mean shape / rate. */
  public static Distribution gamma(Expr shape, Expr rate) {
    return new GammaPower(shape, rate, 1);
  }

  /** The reciprocal of a gamma whose rate is this scale. */
  public static Distribution inverseGamma(Expr shape, Expr scale) {
    return new GammaPower(shape, scale, -1);
  }

  /** An SD whose precision, 1 / SD^2, is gamma. */
  public static Distribution gammaPrecision(Expr shape, Expr rate) {
    return new GammaPower(shape, rate, -2);
  }

  /** With mean a / (a + b). */
  public static Distribution beta(Expr a, Expr b) {
    return new Beta(a, b);
  }

  /** With the chance exp(-rate x^shape) of being above x. */
  public static Distribution weibull(Expr shape, Expr rate) {
    return new ClosedForm(ClosedForm.Kind.WEIBULL, shape, rate);
  }

  /** With the chance (least / x)^shape of being above x. */
  public static Distribution pareto(Expr shape, Expr least) {
    return new ClosedForm(ClosedForm.Kind.PARETO, shape, least);
  }

  /** With the chance 1 / (1 + exp((x - location) / scale)) of being above x. */
  public static Distribution logistic(Expr location, Expr scale) {
    return new ClosedForm(ClosedForm.Kind.LOGISTIC, location, scale);
  }

  /** The double exponential, whose mean distance from its location is the scale. */
  public static Distribution laplace(Expr location, Expr scale) {
    return new ClosedForm(ClosedForm.Kind.LAPLACE, location, scale);
  }

  /** Flat between two finite bounds. */
  public static Distribution uniform(Expr lower, Expr upper) {
    return new Flat(false).truncated(lower, upper);
  }

  /** Flat on the logarithm, between two finite positive bounds. */
  public static Distribution logUniform(Expr lower, Expr upper) {
    return new Flat(true).truncated(lower, upper);
  }

  /** Counts whose variance is their mean. */
  public static Distribution poisson(Expr mean) {
    return new Poisson(mean);
  }

  /** The successes in a known number of trials. */
  public static Distribution binomial(Expr trials, Expr chance) {
    return new Binomial(trials, chance);
  }

  /** Counts with variance mean + mean^2 / size, as R's mu and size give them. */
  public static Distribution negativeBinomial(Expr mean, Expr size) {
    return new NegativeBinomial(mean, size);
  }

  /** Shares of the categories, with means in proportion to alpha. */
  public static Distribution dirichlet(Expr alpha, Dimension categories) {
    return new Dirichlet(alpha, categories);
  }

  /**
   * Counts that add up to a total, with chances in proportion to the weights. They need not be
   * whole, so the total may be an effective sample size.
   */
  public static Distribution multinomial(Expr total, Expr weights, Dimension categories) {
    return new Multinomial(total, weights, categories);
  }

  /** The same with Dirichlet chances, and so more variance. */
  public static Distribution dirichletMultinomial(Expr total, Expr alpha, Dimension categories) {
    return new DirichletMultinomial(total, alpha, categories);
  }

  /** Vectors along the rows. Only the lower triangle of the covariance is read. */
  public static Distribution multivariateNormal(
      Expr mean, Expr covariance, Dimension rows, Dimension columns) {
    return new MultivariateNormal(mean, covariance, new SquareMatrices(rows, columns));
  }

  /** Positive definite matrices with mean df times the scale. */
  public static Distribution wishart(Expr df, Expr scale, Dimension rows, Dimension columns) {
    return new Wishart(df, scale, new SquareMatrices(rows, columns));
  }

  /** Correlation matrices: all alike at eta = 1, and nearer the identity above that. */
  public static Distribution lkj(Expr eta, Dimension rows, Dimension columns) {
    return new Lkj(eta, new SquareMatrices(rows, columns));
  }
}
