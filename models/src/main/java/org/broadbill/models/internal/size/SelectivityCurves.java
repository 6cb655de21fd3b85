package org.broadbill.models.internal.size;

import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.size.input.Blocks;
import org.broadbill.models.internal.size.input.Sizes;

/** The shapes of selectivity and retention over size. */
final class SelectivityCurves {
  private SelectivityCurves() {}

  /** lgs((x - a) / sigma). */
  static Expr logistic(Sizes sizes, Expr a, Expr sigma) {
    return sizes.x().minus(a).over(sigma).logistic();
  }

  /** lgs(ln 19 (x - a) / width) over its value in the last class, where width is a95 - a. */
  static Expr logistic95(Sizes sizes, Expr a, Expr width) {
    Expr curve = logistic(sizes, a, width.over(StrictMath.log(19)));
    return curve.over(curve.at(sizes.size(), sizes.size().last()));
  }

  /** lgs(c), with the last class equal to the one before. */
  static Expr coefficients(Sizes sizes, Expr c) {
    return c.at(Blocks.of(sizes.size(), sizes.size().butLast())).logistic();
  }
}
