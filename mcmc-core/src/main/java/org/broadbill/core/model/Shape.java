package org.broadbill.core.model;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A prior before truncation: its log density as an expression, and its probabilities as numbers.
 *
 * @param fromBelow probabilities counted from the lower end, accurate in the lower tail
 * @param fromAbove the same from the upper end
 * @param typical a value to start from: the mode on the scale that is sampled
 * @param mean infinite or NaN where the tails are too heavy for one
 */
record Shape(
    UnaryOperator<Expr> logDensity,
    Tail fromBelow,
    Tail fromAbove,
    double lower,
    double upper,
    double typical,
    double mean) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The probability of a tail that ends at a value, and the inverse. */
  record Tail(DoubleUnaryOperator probability, DoubleUnaryOperator value) {
    static Tail below(ContinuousDistribution d) {
      return new Tail(d::cumulativeProbability, d::inverseCumulativeProbability);
    }

    static Tail above(ContinuousDistribution d) {
      return new Tail(d::survivalProbability, d::inverseSurvivalProbability);
    }

    /** The same tail seen through y = f(x), where x = inverse(y). */
    Tail through(DoubleUnaryOperator f, DoubleUnaryOperator inverse) {
      return new Tail(inverse.andThen(probability), value.andThen(f));
    }
  }

  private static Shape of(
      UnaryOperator<Expr> logDensity, ContinuousDistribution d, double typical) {
    return new Shape(
        logDensity,
        Tail.below(d),
        Tail.above(d),
        d.getSupportLowerBound(),
        d.getSupportUpperBound(),
        typical,
        d.getMean());
  }

  static Shape normal(double mean, double sd) {
    return of(
        Normal.of(Expr.of(mean), Expr.of(sd))::logDensity, NormalDistribution.of(mean, sd), mean);
  }

  static Shape lognormal(double median, double logSd) {
    return of(
        LogNormal.of(Expr.of(median), Expr.of(logSd))::logDensity,
        LogNormalDistribution.of(StrictMath.log(median), logSd),
        median);
  }

  static Shape studentT(double df, double location, double scale) {
    double constant = -LogBeta.value(df / 2, 0.5) - StrictMath.log(Math.sqrt(df) * scale);
    TDistribution t = TDistribution.of(df);
    DoubleUnaryOperator stretch = z -> location + scale * z;
    DoubleUnaryOperator standardise = x -> (x - location) / scale;
    return new Shape(
        x ->
            x.minus(location)
                .square()
                .over(df * scale * scale)
                .log1p()
                .times(-(df + 1) / 2)
                .plus(constant),
        Tail.below(t).through(stretch, standardise),
        Tail.above(t).through(stretch, standardise),
        -INFINITY,
        INFINITY,
        location,
        df > 1 ? location : Double.NaN);
  }

  static Shape gamma(double shape, double rate) {
    double constant = shape * StrictMath.log(rate) - LogGamma.value(shape);
    return of(
        x -> x.log().times(shape - 1).minus(x.times(rate)).plus(constant),
        GammaDistribution.of(shape, 1 / rate),
        shape / rate);
  }

  static Shape inverseGamma(double shape, double scale) {
    double constant = shape * StrictMath.log(scale) - LogGamma.value(shape);
    GammaDistribution gamma = GammaDistribution.of(shape, 1);
    DoubleUnaryOperator flip = x -> scale / x;
    return new Shape(
        x -> x.log().times(-shape - 1).minus(Expr.of(scale).over(x)).plus(constant),
        Tail.above(gamma).through(flip, flip),
        Tail.below(gamma).through(flip, flip),
        0,
        INFINITY,
        scale / shape,
        shape > 1 ? scale / (shape - 1) : INFINITY);
  }

  /** An SD whose precision, 1 / SD^2, is gamma: the habit of BUGS. */
  static Shape gammaPrecision(double shape, double rate) {
    Shape variance = inverseGamma(shape, rate);
    double constant = StrictMath.log(2) + shape * StrictMath.log(rate) - LogGamma.value(shape);
    return new Shape(
        x ->
            x.log().times(-2 * shape - 1).minus(x.log().times(-2).exp().times(rate)).plus(constant),
        variance.fromBelow.through(Math::sqrt, x -> x * x),
        variance.fromAbove.through(Math::sqrt, x -> x * x),
        0,
        INFINITY,
        Math.sqrt(variance.typical),
        shape > 0.5
            ? Math.sqrt(rate) * StrictMath.exp(LogGamma.value(shape - 0.5) - LogGamma.value(shape))
            : INFINITY);
  }

  static Shape beta(double a, double b) {
    return of(
        x -> x.log().times(a - 1).plus(x.negate().log1p().times(b - 1)).minus(LogBeta.value(a, b)),
        BetaDistribution.of(a, b),
        a / (a + b));
  }

  /** Density 1 everywhere. Its "probabilities" are lengths, which bounds then normalise. */
  static Shape flat() {
    return new Shape(
        x -> Expr.of(0),
        new Tail(x -> x, p -> p),
        new Tail(x -> -x, p -> -p),
        -INFINITY,
        INFINITY,
        Double.NaN,
        Double.NaN);
  }

  /** Density 1/x: flat on the logarithm. */
  static Shape flatOnLog() {
    Shape flat = flat();
    return new Shape(
        x -> x.log().negate(),
        flat.fromBelow.through(StrictMath::exp, StrictMath::log),
        flat.fromAbove.through(StrictMath::exp, StrictMath::log),
        0,
        INFINITY,
        Double.NaN,
        Double.NaN);
  }
}
