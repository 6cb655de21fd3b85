package org.broadbill.diagnostics.internal;

import org.broadbill.core.figure.Spread;

/** How one chain's draws rank among those of all chains (Vehtari et al. 2021). */
public final class RankHistogram {
  private RankHistogram() {}

  /** The percentage of the chain in each of so many equal ranges of rank. */
  public static double[] of(double[] chain, Spread all, int bins) {
    double[] shares = new double[bins];
    for (double value : chain) {
      if (Double.isFinite(value)) {
        shares[(int) (bins * all.shareBelow(value))] += 100.0 / chain.length;
      }
    }
    return shares;
  }
}
