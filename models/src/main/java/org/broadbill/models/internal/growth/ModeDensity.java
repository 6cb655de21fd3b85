package org.broadbill.models.internal.growth;

import java.util.Collections;
import java.util.List;
import org.broadbill.core.model.Expr;

/**
 * An account of where one fleet's modes lie: y[t] ~ N(mean[t] + slope[t] x, variance floor + error
 * y[t]^2), where x ~ N(0, variance between) is the stratum's own, and is integrated out.
 */
record ModeDensity(List<Expr> mean, List<Expr> slope, Expr between, Expr floor, Expr error) {

  /**
   * Cohorts at these ages since the first, whose length is normal about the centre. Each is Linf -
   * (Linf - first) shrink^age.
   */
  static ModeDensity succession(
      List<Integer> ages, Expr logShrink, Expr Linf, Expr centre, Expr between, Expr error) {
    List<Expr> slope = ages.stream().map(age -> logShrink.times(age).exp()).toList();
    return new ModeDensity(
        slope.stream().map(shrink -> Linf.minus(Linf.minus(centre).times(shrink))).toList(),
        slope,
        between,
        Expr.of(0),
        error);
  }

  /** Modes that scatter with this SD about one length. */
  static ModeDensity clump(int modes, Expr centre, Expr between, Expr sd) {

    return new ModeDensity(
        Collections.nCopies(modes, centre),
        Collections.nCopies(modes, Expr.of(1)),
        between,
        sd.square(),
        Expr.of(0));
  }

  /**
   * Of each term's modes, with their own uncertainty added. The Sherman-Morrison formula inverts
   * their covariance.
   */
  Expr logDensity(CohortTerms terms) {
    Expr gain = Expr.of(1);
    Expr along = Expr.of(0);
    Expr squares = Expr.of(0);
    Expr volume = Expr.of(1);
    for (int t = 0; t < mean.size(); t++) {
      Expr y = terms.mode(t);
      Expr variance =
          y.square().times(terms.varianceOfLogMode(t)).plus(y.square().times(error)).plus(floor);
      Expr precision = Expr.of(1).over(variance);
      Expr residual = y.minus(mean.get(t));
      Expr pull = precision.times(residual);
      gain = gain.plus(precision.times(between.times(slope.get(t).square())));
      along = along.plus(pull.times(between.sqrt().times(slope.get(t))));
      squares = squares.plus(pull.times(residual));
      volume = volume.times(variance);
    }
    return squares
        .minus(along.square().over(gain))
        .plus(gain.times(volume).log())
        .plus(mean.size() * StrictMath.log(2 * Math.PI))
        .times(-0.5);
  }
}
