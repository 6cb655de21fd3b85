package org.broadbill.models.internal.age.input;

import java.util.function.UnaryOperator;
import org.broadbill.core.model.Expr;

/**
 * The known weights and rates, by age and year.
 *
 * @param fBefore the share of F that acts before spawning
 * @param mBefore the same of M
 * @param retained the share of the catch, by weight, that is not discarded
 */
public record Biology(
    Expr stockWeight,
    Expr catchWeight,
    Expr maturity,
    Expr M,
    Expr fBefore,
    Expr mBefore,
    Expr retained) {
  /** With each array changed alike. */
  public Biology map(UnaryOperator<Expr> change) {
    return new Biology(
        change.apply(stockWeight),
        change.apply(catchWeight),
        change.apply(maturity),
        change.apply(M),
        change.apply(fBefore),
        change.apply(mBefore),
        change.apply(retained));
  }
}
