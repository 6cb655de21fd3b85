package org.broadbill.core.model;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A distribution at known arguments, with its probabilities as numbers.
 *
 * @param fromBelow probabilities counted from the lower end, accurate in the lower tail
 * @param fromAbove the same from the upper end
 * @param typical a value to start from: the mode on the scale that is sampled
 * @param mean infinite or NaN where the tails are too heavy for one
 */
record Shape(
    Supplier<Univariate> distribution,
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

  static Shape of(Supplier<Univariate> distribution, ContinuousDistribution d, double typical) {
    return new Shape(
        distribution,
        Tail.below(d),
        Tail.above(d),
        d.getSupportLowerBound(),
        d.getSupportUpperBound(),
        typical,
        d.getMean());
  }

  static Shape normal(double mean, double sd) {
    return of(() -> Normal.of(Expr.of(mean), Expr.of(sd)), NormalDistribution.of(mean, sd), mean);
  }

  static Shape lognormal(double median, double logSd) {
    return of(
        () -> LogNormal.of(Expr.of(median), Expr.of(logSd)),
        LogNormalDistribution.of(StrictMath.log(median), logSd),
        median);
  }

  static Shape studentT(double df, double location, double scale) {
    TDistribution t = TDistribution.of(df);
    DoubleUnaryOperator stretch = z -> location + scale * z;
    DoubleUnaryOperator standardise = x -> (x - location) / scale;
    return new Shape(
        () -> StudentT.withSquaredScale(df, Expr.of(location), Expr.of(scale * scale)),
        Tail.below(t).through(stretch, standardise),
        Tail.above(t).through(stretch, standardise),
        -INFINITY,
        INFINITY,
        location,
        df > 1 ? location : Double.NaN);
  }

  static Shape gamma(double shape, double rate) {
    return of(
        () -> new GammaPower(Expr.of(shape), Expr.of(rate), 1),
        GammaDistribution.of(shape, 1 / rate),
        shape / rate);
  }

  static Shape inverseGamma(double shape, double scale) {
    GammaDistribution gamma = GammaDistribution.of(shape, 1);
    DoubleUnaryOperator flip = x -> scale / x;
    return new Shape(
        () -> new GammaPower(Expr.of(shape), Expr.of(scale), -1),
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
    return new Shape(
        () -> new GammaPower(Expr.of(shape), Expr.of(rate), -2),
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
    return of(() -> new Beta(Expr.of(a), Expr.of(b)), BetaDistribution.of(a, b), a / (a + b));
  }

  static Shape poisson(double mean) {
    return counts(
        () -> new Poisson(Expr.of(mean)),
        k -> RegularizedGamma.Q.value(k + 1, mean),
        k -> RegularizedGamma.P.value(k + 1, mean),
        mean);
  }

  static Shape binomial(double trials, double chance) {
    return counts(
        () -> new Binomial(Expr.of(trials), Expr.of(chance)),
        k -> k >= trials ? 1 : RegularizedBeta.complement(chance, k + 1, trials - k),
        k -> k >= trials ? 0 : RegularizedBeta.value(chance, k + 1, trials - k),
        trials * chance);
  }

  static Shape negativeBinomial(double mean, double size) {
    return counts(
        () -> new NegativeBinomial(Expr.of(mean), Expr.of(size)),
        k -> RegularizedBeta.value(size / (size + mean), size, k + 1),
        k -> RegularizedBeta.complement(size / (size + mean), size, k + 1),
        mean);
  }

  /** From P(X <= k) and P(X > k). It starts at -1, since an interval leaves out its lower end. */
  private static Shape counts(
      Supplier<Univariate> distribution,
      DoubleUnaryOperator below,
      DoubleUnaryOperator above,
      double mean) {
    return new Shape(
        distribution,
        new Tail(
            k -> k < 0 ? 0 : k == INFINITY ? 1 : below.applyAsDouble(k),
            p -> leastCount(k -> below.applyAsDouble(k) >= p)),
        new Tail(
            k -> k < 0 ? 1 : k == INFINITY ? 0 : above.applyAsDouble(k),
            p -> leastCount(k -> above.applyAsDouble(k) <= p)),
        -1,
        INFINITY,
        mean,
        mean);
  }

  /** By doubling, then halving. */
  private static double leastCount(DoublePredicate enough) {
    double low = -1;
    double high = 1;
    while (high < 0x1p52 && !enough.test(high)) {
      low = high;
      high *= 2;
    }
    while (high - low > 1) {
      double middle = Math.floor((low + high) / 2);
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Density 1 everywhere. Its "probabilities" are lengths, which bounds then normalise. */
  static Shape flat() {
    return new Shape(
        () -> new Flat(false),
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
        () -> new Flat(true),
        flat.fromBelow.through(StrictMath::exp, StrictMath::log),
        flat.fromAbove.through(StrictMath::exp, StrictMath::log),
        0,
        INFINITY,
        Double.NaN,
        Double.NaN);
  }
}
