package org.broadbill.models.internal.production;

import java.util.Optional;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.production.input.CurveShape;

/**
 * The production curve and its top. With P = B/K it is rate P (1 - P^M).
 *
 * @param M empty for Fox's limit of that, -rate P ln P
 */
public record ProductionCurve(Expr K, Expr rate, Optional<Expr> M) {
  private static final Expr ONE = Expr.of(1);

  /** Takes the shape as M, or as the m of JABBA's r / (m - 1) P (1 - P^(m - 1)). */
  public static ProductionCurve of(CurveShape form, Expr K, Expr r, Expr shape) {
    if (form.isFox()) {
      return new ProductionCurve(K, r, Optional.empty());
    }
    return form.jabba()
        ? new ProductionCurve(K, r.over(shape.minus(1)), Optional.of(shape.minus(1)))
        : new ProductionCurve(K, r, Optional.of(shape));
  }

  /** A year's surplus production, over K. */
  Expr at(Expr P) {
    return P.times(M.map(M -> ONE.minus(P.pow(M))).orElseGet(() -> P.log().negate())).times(rate);
  }

  /** (M + 1)^(-1/M). */
  public Expr pMsy() {
    return M.map(M -> M.plus(1).pow(Expr.of(-1).over(M))).orElse(Expr.of(-1).exp());
  }

  public Expr bMsy() {
    return K.times(pMsy());
  }

  /** r M / (M + 1). */
  public Expr hMsy() {
    return M.map(M -> rate.times(M).over(M.plus(1))).orElse(rate);
  }

  public Expr msy() {
    return hMsy().times(bMsy());
  }

  /** The instantaneous rate, -ln(1 - Hmsy). It does not exist where Hmsy is 1 or more. */
  public Expr fMsy() {
    return hMsy().negate().log1p().negate();
  }
}
