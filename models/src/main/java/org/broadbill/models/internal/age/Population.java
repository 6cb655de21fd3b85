package org.broadbill.models.internal.age;

import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.age.input.AgeOptions.MeanF;
import org.broadbill.models.internal.age.input.Biology;

/**
 * Numbers and fishing mortalities at age, and all that follows from them. Beside age, the arrays
 * run along the years in a fit, and along the draws in a projection.
 */
public record Population(Dimension age, Biology biology, Expr N, Expr F) {
  /** Z = F + M. */
  public Expr Z() {
    return F.plus(biology.M());
  }

  /** SSB = the sum over ages of N w m, less the deaths from F and M before spawning. */
  public Expr SSB() {
    Expr w = biology.stockWeight();
    Expr m = biology.maturity();
    Expr leftByM = biology.mBefore().times(biology.M()).negate().exp();
    Expr leftByF = biology.fBefore().times(F).negate().exp();
    return N.times(w.times(m).times(leftByM)).times(leftByF).sum(age);
  }

  /**
   * ln P, the survivors a year on, at each age but the first: P[a] = N[a-1] exp(-Z[a-1]). The plus
   * group A also keeps its own, N[A] exp(-Z[A]).
   */
  public Expr logSurvivors() {
    Expr alive = N.log().minus(Z());
    Expr aged = alive.shift(age);
    Expr plusGroup = aged.at(age, age.last()).exp().plus(alive.at(age, age.last()).exp()).log();
    return Expr.join(age.butFirst(), aged.on(age.butFirst().butLast()), plusGroup);
  }

  /** Baranov's equation: C = N (F / Z) (1 - exp(-Z)). */
  Expr catches() {
    Expr Z = Z();
    return N.times(F).times(Expr.of(1).minus(Z.negate().exp()).over(Z));
  }

  /** L = the sum over ages of C v, for catch weights v. */
  public Expr landings() {
    return catches().times(biology.catchWeight()).sum(age);
  }

  /** The part of that weight which is kept. */
  public Expr retained() {
    return catches().times(biology.catchWeight().times(biology.retained())).sum(age);
  }

  public Expr discards() {
    return catches()
        .times(biology.catchWeight().times(Expr.of(1).minus(biology.retained())))
        .sum(age);
  }

  /** N at the first age. */
  public Expr recruits() {
    return N.at(age, age.first());
  }

  /** The sum over ages of N w. */
  Expr biomass() {
    return N.times(biology.stockWeight()).sum(age);
  }

  /** Over a range of ages: sum(N F) / sum(N), or the mean that counts each age alike. */
  public Expr meanF(MeanF kind, Dimension ages) {
    return switch (kind) {
      case WEIGHTED -> N.times(F).sum(ages).over(N.sum(ages));
      case PLAIN -> F.mean(ages);
    };
  }

  /** F over its sum across all ages. */
  Expr selectivity() {
    return F.over(F.sum(age));
  }

  /** The same in one year. */
  public Population at(Dimension year, Object label) {
    return new Population(
        age, biology.map(each -> each.at(year, label)), N.at(year, label), F.at(year, label));
  }
}
