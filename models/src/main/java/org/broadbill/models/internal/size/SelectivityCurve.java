package org.broadbill.models.internal.size;

import org.broadbill.core.model.Expr;

/** The shape of selectivity or retention over size. */
enum SelectivityCurve {
  LOGISTIC,
  /** Set by the sizes at 50% and 95%, and divided by its value in the last class. */
  LOGISTIC95,
  /** A free logit a class; the last two classes share one. */
  COEFFICIENTS;

  /** For the logistic forms. The spread is the scale, or the distance from 50% to 95%. */
  Expr of(Sizes sizes, Expr half, Expr spread) {
    Expr curve =
        sizes
            .midpoints()
            .minus(half)
            .over(this == LOGISTIC ? spread : spread.over(StrictMath.log(19)))
            .logistic();
    return this == LOGISTIC ? curve : curve.over(curve.at(sizes.count() - 1));
  }

  static Expr ofLogits(Expr logits) {
    return Expr.concat(logits, logits.at(logits.size() - 1)).logistic();
  }
}
