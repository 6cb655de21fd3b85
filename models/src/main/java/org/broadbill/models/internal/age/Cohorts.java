package org.broadbill.models.internal.age;

import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.Matrices;

/**
 * The equations of matrices with a row an age. A column is a year in the fit, and a draw in a
 * projection.
 */
record Cohorts(int ages, int columns) implements Matrices {
  private static final Expr ONE = Expr.of(1);

  @Override
  public int rows() {
    return ages;
  }

  /** ln N a year on, at every age but the first. The last age keeps its own survivors. */
  Expr logSurvivors(Expr logN, Expr Z) {
    Expr alive = logN.minus(Z);
    return Expr.concat(
        rows(alive, 0, ages - 2),
        row(alive, ages - 2).exp().plus(row(alive, ages - 1).exp()).log());
  }

  /** Baranov's equation. */
  Expr catches(Expr N, Expr F, Expr Z) {
    return N.times(F).times(ONE.minus(Z.negate().exp()).over(Z));
  }

  /** The mature weight of each age at spawning. */
  Expr spawners(Expr N, Expr F, Biology of) {
    return N.times(
            of.stockWeight().times(of.maturity()).times(of.mBefore().times(of.M()).negate().exp()))
        .times(of.fBefore().times(F).negate().exp());
  }

  /** Continuation-ratio logits: each age's catch over that of all older ages. */
  Expr logits(Expr C) {
    return rows(C, 0, ages - 1).log().minus(rows(C, 1, ages).tailSums(columns).log());
  }
}
