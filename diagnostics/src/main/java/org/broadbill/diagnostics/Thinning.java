package org.broadbill.diagnostics;

import java.util.Arrays;
import org.broadbill.core.Draws;

/** Drops the start of each chain, and keeps one draw in so many of the rest. */
public final class Thinning {
  private Thinning() {}

  /** The interval that the slowest variable needs to have an autocorrelation of at most 0.1. */
  public static int interval(Draws draws) {
    return draws.names().stream()
        .mapToInt(name -> new Autocorrelation(draws.of(name)).thinning())
        .max()
        .orElseThrow();
  }

  /** Keeps the first draw after the burn-in, and every {@code interval}-th from there. */
  public static Draws of(Draws draws, int burnIn, int interval) {
    if (burnIn == 0 && interval == 1) {
      return draws;
    }
    int kept = (draws.iterations() - burnIn - 1) / interval + 1;
    double[][][] values = new double[draws.names().size()][draws.chains()][kept];
    for (int v = 0; v < values.length; v++) {
      for (int chain = 0; chain < draws.chains(); chain++) {
        double[] all = draws.of(draws.names().get(v))[chain];
        Arrays.setAll(values[v][chain], i -> all[burnIn + i * interval]);
      }
    }
    return new Draws(draws.names(), values);
  }
}
