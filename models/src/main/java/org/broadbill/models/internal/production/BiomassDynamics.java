package org.broadbill.models.internal.production;

import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.production.input.ProductionSpec;

/**
 * The process equation, which the fit, the simulator and projections share.
 *
 * @param lowLimit the P below which production falls further, in proportion to P; 0 for none
 */
public record BiomassDynamics(ProductionCurve curve, double lowLimit) {
  /** The least expected P, which keeps its logarithm finite when a catch would empty the stock. */
  public static final double FLOOR = 0.001;

  public static BiomassDynamics of(ProductionSpec spec, Expr K, Expr r, Expr shape) {
    return new BiomassDynamics(ProductionCurve.of(spec.shape(), K, r, shape), spec.lowLimit());
  }

  Expr surplus(Expr P) {
    return lowLimit == 0 ? curve.at(P) : curve.at(P).times(P.over(lowLimit).atMost(Expr.of(1)));
  }

  /** P + r P (1 - P^M) - C/K: what is left after a year's growth and catch. It may be negative. */
  public Expr left(Expr P, Expr C) {
    return P.plus(surplus(P)).minus(C.over(curve.K()));
  }

  /** The median of next year's P. */
  public Expr next(Expr P, Expr C) {
    return left(P, C).atLeast(FLOOR);
  }
}
