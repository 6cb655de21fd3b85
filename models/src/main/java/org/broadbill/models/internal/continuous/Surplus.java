package org.broadbill.models.internal.continuous;

import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.continuous.input.ContinuousSpec;

/** The Pella-Tomlinson curve by its top m, as Fletcher wrote it, and its reference points. */
public record Surplus(Expr m, Expr K, Expr n, boolean fox) {
  private static final Expr ONE = Expr.of(1);

  /** The biomass, the rate of fishing and the yield at the top. */
  public record Top(Expr B, Expr F, Expr MSY) {}

  /** A shape that is fixed at 1 gives Fox's limit. */
  public static Surplus of(ContinuousSpec spec, Expr m, Expr K, Expr n) {
    return new Surplus(m, K, n, spec.priors().sampled("n", "").equals(Prior.fixed(1)));
  }

  /** r = m n^(n / (n - 1)) / K. */
  Expr r() {
    return deterministic().F.times(n);
  }

  /** Production over biomass, at b = ln B: r (1 - (B/K)^(n - 1)) / (n - 1). */
  public Expr perBiomass(Expr b) {
    Expr logP = b.minus(K.log());
    return fox
        ? logP.times(r().negate())
        : ONE.minus(logP.times(n.minus(1)).exp()).times(r().over(n.minus(1)));
  }

  /** The mean of ln B a step of h years later. */
  public Expr step(Expr b, Expr F, Expr sdb, double h) {
    return b.plus(perBiomass(b).minus(F).minus(sdb.square().over(2)).times(h));
  }

  /** B = K n^(-1 / (n - 1)). */
  Top deterministic() {
    Expr B = K.times((fox ? Expr.of(-1) : n.log().over(ONE.minus(n))).exp());
    return new Top(B, m.over(B), m);
  }

  /** With process noise, to second order (Pedersen and Berg 2017). */
  Top stochastic(Expr sdb) {
    Top d = deterministic();
    Expr gap = Expr.of(2).minus(d.F);
    Expr z = sdb.square().over(gap.square());
    return new Top(
        d.B.times(ONE.minus(z.times(d.F.times(n.minus(2)).over(2).plus(1)).over(d.F))),
        d.F.minus(z.times(n.minus(1)).times(ONE.minus(d.F))),
        m.times(ONE.minus(n.times(sdb.square()).over(d.F.times(gap).times(2)))));
  }

  /** 1 where those formulas hold: n is above 1, Fmsy is below 2, and all three are above 0. */
  Expr holds(Top stochastic) {
    return ONE.below(n)
        .times(deterministic().F.below(2))
        .times(Expr.of(0).below(stochastic.B.atMost(stochastic.F).atMost(stochastic.MSY)));
  }
}
