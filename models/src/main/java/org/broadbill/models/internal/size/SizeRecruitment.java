package org.broadbill.models.internal.size;

import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.Optional;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.size.input.SizeAssumptions;

/**
 * Recruits that vary about a mean, or about a Beverton-Holt curve with autocorrelation rho.
 *
 * @param level Rbar, or R0
 * @param lag the years from the spawning biomass to the recruits that it sets
 */
record SizeRecruitment(Expr level, Expr sigmaR, Optional<BevertonHolt> curve, Expr rho, int lag) {
  static SizeRecruitment declare(
      Parameters parameters, SizeAssumptions assumed, Prior usual, Expr phiB) {
    Expr level = parameters.positive(assumed.bevertonHolt() ? "R0" : "R_mean", usual);
    Expr sigmaR = parameters.positive("sd_recruitment", Prior.fixed(0.6));
    if (!assumed.bevertonHolt()) {
      return new SizeRecruitment(level, sigmaR, Optional.empty(), Expr.of(0), 0);
    }
    Expr kappa =
        parameters.between("kappa", lognormalWithLogSd(12, 0.7), 1, Double.POSITIVE_INFINITY);
    Expr rho = parameters.between("rho", Prior.fixed(0), -1, 1);
    var curve = new BevertonHolt(level, kappa, phiB);
    return new SizeRecruitment(level, sigmaR, Optional.of(curve), rho, assumed.lag());
  }

  /** R = Rbar exp(eps), where eps sums to 0. With a curve eps is free, and its prior is on e. */
  Expr R(Parameters parameters, Dimension year, Expr Rini) {
    Expr eps =
        curve.isEmpty()
            ? parameters.summingToZero("recruit_dev", year.butFirst(), sigmaR, 0)
            : parameters.model.deviations("recruit_dev", year.butFirst());
    return Expr.join(year, Rini, level.times(eps.exp()));
  }

  /** e = ln R - (1 - rho) ln Rhat - rho ln R[i-1] + sigmaR^2 / 2. B[1] serves for earlier years. */
  Expr e(Dimension year, Expr R, Expr B) {
    Expr parents = B;
    for (int k = 0; k < lag; k++) {
      parents = parents.shift(year, B.at(year, year.first()));
    }
    Expr expected = logExpected(parents.on(year.butFirst()), R.shift(year));
    return R.on(year.butFirst()).log().minus(expected).plus(sigmaR.square().over(2));
  }

  /** (1 - rho) ln Rhat + rho ln R[i-1]. */
  Expr logExpected(Expr parents, Expr lastR) {
    Expr Rhat = curve.orElseThrow().recruits(parents);
    return Rhat.log().times(Expr.of(1).minus(rho)).plus(lastR.log().times(rho));
  }
}
