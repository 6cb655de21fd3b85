package org.broadbill.core.model;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The distribution of an array, as a prior, of latent values or of data. Its arguments may be
 * unknown, and are matched to the array by their dimensions. {@link Normal}, {@link LogNormal} and
 * {@link Distributions} make them.
 */
public interface Distribution {
  /**
   * The log density of each element, constants included. A multivariate distribution gives one term
   * for each vector or matrix.
   */
  Expr logDensity(Expr x);

  /** The values that the elements can take. */
  Domain domain();

  /** The expressions that {@link #draw} needs. */
  List<Expr> arguments();

  /**
   * A random element, given that element's values of the {@link #arguments()}. A multivariate
   * distribution has only {@link #sample}.
   */
  double draw(double[] arguments, UniformRandomProvider random);

  /** A random array, along the dimensions of the arguments, which must all be known. */
  default Expr sample(UniformRandomProvider random) {
    return Generator.sample(this, random);
  }

  /**
   * The log chance that each element lies between two bounds, with both: the likelihood of a value
   * that is known only to an interval. A bound may be infinite, and one on a count must be whole.
   */
  default Expr logProbability(Expr lower, Expr upper) {
    return Univariate.required(this).logProbability(lower, upper);
  }

  /** This distribution given that each element lies between two such bounds. */
  default Distribution truncated(Expr lower, Expr upper) {
    return Univariate.required(this).truncated(lower, upper);
  }

  /** For data that are recorded as a known limit when they lie at or beyond it. */
  default Distribution censored(Expr lower, Expr upper) {
    return new CensoredDistribution(Univariate.required(this), lower, upper);
  }
}
