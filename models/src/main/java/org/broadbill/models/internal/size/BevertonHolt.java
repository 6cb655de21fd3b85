package org.broadbill.models.internal.size;

import org.broadbill.core.model.Expr;

/**
 * The stock-recruit curve, with unfished spawning biomass per recruit phiB. Steepness is kappa / (4
 * + kappa).
 */
record BevertonHolt(Expr R0, Expr kappa, Expr phiB) {
  Expr B0() {
    return R0.times(phiB);
  }

  Expr s0() {
    return kappa.over(phiB);
  }

  Expr beta() {
    return kappa.minus(1).over(B0());
  }

  /** Rhat = s0 B / (1 + beta B). */
  Expr recruits(Expr B) {
    return s0().times(B).over(beta().times(B).plus(1));
  }

  /** R(F) = max(0, (s0 phi - 1) / (beta phi)), which replaces itself at this phi. */
  Expr equilibrium(Expr phi) {
    return s0().times(phi).minus(1).over(beta().times(phi)).atLeast(0);
  }
}
