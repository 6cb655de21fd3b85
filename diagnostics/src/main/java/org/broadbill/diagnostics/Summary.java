package org.broadbill.diagnostics;

import java.util.ArrayList;
import java.util.List;
import org.broadbill.core.Draws;
import org.broadbill.diagnostics.Convergence.Mixing;

/**
 * One variable's posterior and diagnostics. A NaN draw is one in which the variable does not exist:
 * {@code undefined} counts those, the mean, sd and quantiles are over the rest, and the diagnostics
 * are then NaN.
 */
public record Summary(
    String variable,
    double mean,
    double sd,
    double q2_5,
    double q50,
    double q97_5,
    double rhat,
    double essBulk,
    double essTail,
    double mcseMean,
    GelmanRubin gelmanRubin,
    int undefined) {

  /** Every variable, in order. Faster than one at a time. */
  public static List<Summary> of(Draws draws) {
    var scores = new NormalScores(draws.of(draws.names().get(0)));
    List<Summary> summaries = new ArrayList<>();
    for (String name : draws.names()) {
      summaries.add(of(name, draws.of(name), scores));
    }
    return List.copyOf(summaries);
  }

  /** From draws by chain and iteration. */
  public static Summary of(String variable, double[][] chains) {
    return of(variable, chains, new NormalScores(chains));
  }

  private static Summary of(String variable, double[][] chains, NormalScores scores) {
    double[] draws = Samples.pooled(chains);
    double[] defined = Samples.defined(draws);
    var ranked = new RankedDraws(draws, chains.length);
    Mixing mixing = ranked.mixing(scores);
    return new Summary(
        variable,
        Samples.mean(defined),
        Math.sqrt(Samples.variance(defined)),
        ranked.quantile(0.025),
        ranked.quantile(0.5),
        ranked.quantile(0.975),
        mixing.rhat(),
        mixing.essBulk(),
        ranked.essTail(),
        Convergence.mcseMean(draws, chains.length),
        GelmanRubin.of(chains),
        draws.length - defined.length);
  }
}
