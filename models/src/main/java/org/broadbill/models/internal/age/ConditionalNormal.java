package org.broadbill.models.internal.age;

import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Normal;

/** Values x, each normal given those that come before it in time and age. */
record ConditionalNormal(Expr x, Expr mean, Expr variance) {
  Expr logDensity() {
    return Normal.withVariance(mean, variance).logDensity(x);
  }

  /** The errors whitened by the Cholesky factor of their covariance. */
  Expr standardised() {
    return x.minus(mean).over(variance.sqrt());
  }

  /** The distribution of exp(x). */
  LogNormal exp() {
    return LogNormal.withLogVariance(mean.exp(), variance);
  }
}
