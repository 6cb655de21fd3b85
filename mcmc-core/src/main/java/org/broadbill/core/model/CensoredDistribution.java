package org.broadbill.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** Values that are recorded as a limit when they lie at or beyond it. */
record CensoredDistribution(Univariate whole, Expr lower, Expr upper) implements Distribution {
  @Override
  public Expr logDensity(Expr x) {
    if (!Stream.of(x, lower, upper).allMatch(each -> each.node.isConstant())) {
      throw new IllegalArgumentException("censored values and their limits must be known");
    }
    var cases = new Cases(List.of(x), arguments().toArray(Expr[]::new));
    boolean[] low = cases.knownAtMost(x, lower);
    boolean[] high = cases.knownAtMost(upper, x);
    Expr endless = Univariate.INFINITY;
    return cases
        .where(i -> !low[i] && !high[i], pick -> whole.map(pick).logDensity(pick.apply(x)))
        .where(
            i -> low[i],
            pick -> whole.map(pick).logProbability(endless.negate(), pick.apply(lower)))
        .otherwise(pick -> whole.map(pick).logProbability(pick.apply(upper), endless));
  }

  @Override
  public Domain domain() {
    return whole.domain();
  }

  @Override
  public List<Expr> arguments() {
    return Stream.concat(whole.arguments().stream(), Stream.of(lower, upper)).toList();
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    int limits = arguments.length - 2;
    double value = whole.draw(Arrays.copyOf(arguments, limits), random);
    return Math.min(Math.max(value, arguments[limits]), arguments[limits + 1]);
  }
}
