package org.broadbill.diagnostics;

import java.util.function.IntFunction;

/** Both criteria that rest on the terms of the log likelihood, from one pass over them. */
public record Predictive(Waic waic, Loo loo) {
  /**
   * Asks for the terms in order and keeps none, so they need not all be in memory.
   *
   * @param term its draws by position, as {@code [chain][iteration]}
   */
  public static Predictive of(int terms, IntFunction<double[][]> term) {
    Waic.Tally tally = new Waic.Tally(terms);
    double[][] first = term.apply(0);
    Loo loo =
        new Loo(
            terms,
            first.length,
            first[0].length,
            i -> Samples.pooled(term.apply(i)),
            likelihood -> Loo.efficiency(likelihood, first.length),
            tally);
    return new Predictive(tally.waic(), loo);
  }
}
