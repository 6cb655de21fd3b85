package org.broadbill.core.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** The number of successes in so many trials. */
final class Binomial extends Univariate {
  private final Expr trials;
  private final Expr chance;

  Binomial(Expr trials, Expr chance) {
    this.trials = trials;
    this.chance = chance;
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr failures = trials.minus(x);
    return timesLog(x, chance)
        .plus(failures.times(chance.negate().plus(failures.below(Double.MIN_VALUE)).log1p()))
        .plus(
            trials
                .plus(1)
                .logGamma()
                .minus(x.plus(1).logGamma())
                .minus(failures.plus(1).logGamma()));
  }

  @Override
  public Domain domain() {
    return Domain.NON_NEGATIVE;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(trials, chance);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return successes(arguments[0], arguments[1], random);
  }

  @Override
  Univariate map(UnaryOperator<Expr> change) {
    return new Binomial(change.apply(trials), change.apply(chance));
  }

  @Override
  Expr below(Expr x) {
    return IncompleteBeta.of(ONE.minus(chance), chance, trials.minus(x), x.plus(1));
  }

  @Override
  Expr above(Expr x) {
    return IncompleteBeta.of(chance, ONE.minus(chance), x.plus(1), trials.minus(x));
  }

  @Override
  Expr typical() {
    return trials.times(chance);
  }

  @Override
  Shape shape(double[] arguments) {
    return Shape.binomial(arguments[0], arguments[1]);
  }

  @Override
  Expr highest() {
    return trials;
  }

  @Override
  boolean isDiscrete() {
    return true;
  }

  /** Halves the trials at their middle uniform, which is beta (Devroye 1986, section X.4). */
  static double successes(double trials, double chance, UniformRandomProvider random) {
    double count = chance >= 0 && chance <= 1 ? 0 : Double.NaN;
    double p = chance;
    for (long n = Math.round(trials); n > 0 && p > 0; ) {
      long rank = (n + 1) / 2;
      double middle = Dirichlet.shares(new double[] {(double) rank, n + 1.0 - rank}, random)[0];
      if (middle <= p) {
        count += rank;
        n -= rank;
        p = (p - middle) / (1 - middle);
      } else {
        n = rank - 1;
        p /= middle;
      }
    }
    return count;
  }
}
