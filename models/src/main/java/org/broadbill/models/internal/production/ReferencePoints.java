package org.broadbill.models.internal.production;

import org.broadbill.core.model.Expr;

/** Where the surplus production r B (1 - (B/K)^M) is greatest. */
record ReferencePoints(Expr K, Expr r, Expr M) {
  Expr pMsy() {
    return M.plus(1).pow(Expr.of(-1).over(M));
  }

  Expr bMsy() {
    return K.times(pMsy());
  }

  Expr hMsy() {
    return r.times(M).over(M.plus(1));
  }

  Expr msy() {
    return hMsy().times(bMsy());
  }

  /** The instantaneous rate, -ln(1 - Hmsy). It does not exist where Hmsy is 1 or more. */
  Expr fMsy() {
    return hMsy().negate().log1p().negate();
  }
}
