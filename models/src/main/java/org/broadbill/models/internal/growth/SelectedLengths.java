package org.broadbill.models.internal.growth;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.growth.input.Selection;

/**
 * The lengths of fish that were kept with a chance q by their length: f(l) q(l) over its integral
 * (Candy et al. 2007).
 *
 * @param all f, the lengths of all fish of each age
 * @param logKept the log of that integral
 */
record SelectedLengths(Distribution all, Selection selection, Expr logKept)
    implements Distribution {
  /** A fish that is refused this often lies so far out that it would be at the nearest edge. */
  private static final int MOST_TRIES = 10_000;

  /** The log of the share that is kept, for lengths with a distribution. */
  static Expr logKept(Distribution all, Selection selection) {
    return selection.steps().stream()
        .map(
            step ->
                all.logProbability(Expr.of(step.lower()), Expr.of(step.upper()))
                    .plus(StrictMath.log(step.chance())))
        .reduce(Expr::logAddExp)
        .orElseThrow();
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr chance = Expr.of(0);
    for (Selection.Step step : selection.steps()) {
      chance = chance.plus(x.below(step.upper()).minus(x.below(step.lower())).times(step.chance()));
    }
    return all.logDensity(x).plus(chance.log()).minus(logKept);
  }

  @Override
  public Domain domain() {
    return all.domain();
  }

  @Override
  public List<Expr> arguments() {
    return all.arguments();
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    double most =
        selection.steps().stream().mapToDouble(Selection.Step::chance).max().orElseThrow();
    double length = 0;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      length = all.draw(arguments, random);
      if (most * random.nextDouble() < selection.chance(length)) {
        return length;
      }
    }
    double drawn = length;
    return selection.steps().stream()
        .map(step -> Math.max(step.lower(), Math.min(Math.nextDown(step.upper()), drawn)))
        .min(Comparator.comparingDouble(edge -> Math.abs(edge - drawn)))
        .orElseThrow();
  }
}
