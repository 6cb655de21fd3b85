package org.broadbill.models.internal.growth;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;

/**
 * An account of where one fleet's modes lie: y[t] ~ N(mean[t] + slope[t] x, variance floor + error
 * y[t]^2), where x ~ N(0, variance between) is the stratum's own, and is integrated out.
 */
record ModeDensity(List<Expr> mean, List<Expr> slope, Expr between, Expr floor, Expr error) {
  /** Cohorts at these ages since the first, whose length is normal about the centre. */
  static ModeDensity succession(
      List<Integer> ages, GrowthCurve curve, Expr centre, Expr between, Expr error) {
    List<Expr> mean = ages.stream().map(age -> curve.grown(centre, Expr.of(age))).toList();
    List<Expr> slope = ages.stream().map(age -> curve.gapLeft(Expr.of(age))).toList();
    return new ModeDensity(mean, slope, between, Expr.of(0), error);
  }

  /** Modes that scatter with this SD about one length. */
  static ModeDensity clump(int modes, Expr centre, Expr between, Expr sd) {
    List<Expr> slope = Collections.nCopies(modes, Expr.of(1));
    return new ModeDensity(
        Collections.nCopies(modes, centre), slope, between, sd.square(), Expr.of(0));
  }

  /**
   * Of each term's modes, with their own uncertainty added. The Sherman-Morrison formula inverts
   * their covariance.
   *
   * @param unit of length
   */
  Expr logDensity(DataFrame<CohortTerms.Term> terms, double unit) {
    Expr gain = Expr.of(1);
    Expr along = Expr.of(0);
    Expr squares = Expr.of(0);
    Expr volume = Expr.of(1);
    for (int t : IntStream.range(0, mean.size()).toArray()) {
      Expr y = terms.column(term -> StrictMath.exp(term.logModes().get(t).mean()) / unit);
      Expr uncertainty = terms.column(term -> term.logModes().get(t).variance());
      Expr variance = y.square().times(uncertainty).plus(y.square().times(error)).plus(floor);
      Expr precision = Expr.of(1).over(variance);
      Expr residual = y.minus(mean.get(t));
      Expr pull = precision.times(residual);
      gain = gain.plus(precision.times(between.times(slope.get(t).square())));
      along = along.plus(pull.times(between.sqrt().times(slope.get(t))));
      squares = squares.plus(pull.times(residual));
      volume = volume.times(variance);
    }
    Expr deviance = squares.minus(along.square().over(gain)).plus(gain.times(volume).log());
    return deviance.plus(mean.size() * StrictMath.log(2 * Math.PI)).times(-0.5);
  }
}
