package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;

/**
 * Rough numbers and mortalities from the catches alone (Pope 1972): where the search starts, and
 * the centre of the first year's prior.
 */
record CohortAnalysis(Expr N, Expr F) {
  private static final double LAST_F = 0.4;

  static CohortAnalysis of(AgeData data) {
    Extent extent = data.extent();
    double[] C = catches(data);
    double[] M = data.biology().M().values();
    double[] N = new double[C.length];
    double[] F = new double[C.length];
    int last = data.fishery().composed().get(data.fishery().composed().size() - 1);
    for (int t = last; t >= 0; t--) {
      for (int a = extent.ages() - 1; a >= 0; a--) {
        int i = extent.cell(t, a);
        double ending = C[i] * (LAST_F + M[i]) / LAST_F / -StrictMath.expm1(-LAST_F - M[i]);
        // In the last year, young fish are at least as many as older ones.
        N[i] =
            a >= extent.ages() - 2
                ? ending
                : t == last
                    ? Math.max(ending, N[i + extent.years()] * StrictMath.exp(M[i]))
                    : N[extent.cell(t + 1, a + 1)] * StrictMath.exp(M[i])
                        + C[i] * StrictMath.exp(M[i] / 2);
        F[i] = -StrictMath.log1p(-Math.min(0.9, C[i] * StrictMath.exp(M[i] / 2) / N[i]));
      }
    }
    for (int i = 0; i < N.length; i++) {
      if (i % extent.years() > last) {
        N[i] = N[i - 1];
        F[i] = F[i - 1];
      }
    }
    return new CohortAnalysis(Expr.of(N), Expr.of(F));
  }

  /** The geometric mean of SSB. */
  double typicalSpawners(AgeData data) {
    Extent extent = data.extent();
    Cohorts cohorts = new Cohorts(extent.ages(), extent.years());
    return cohorts
        .total(cohorts.spawners(N, F, data.biology()))
        .log()
        .sum()
        .over(extent.years())
        .exp()
        .values()[0];
  }

  /** In the unit of N: each year has the nearest composition, scaled to the nearest landings. */
  private static double[] catches(AgeData data) {
    Extent extent = data.extent();
    Cohorts cohorts = new Cohorts(extent.ages(), extent.years());
    Fishery fishery = data.fishery();
    Expr shares =
        fishery
            .atAge()
            .at(
                extent.columns(
                    extent.ages(),
                    IntStream.range(0, extent.years())
                        .map(t -> nearest(fishery.composed(), t))
                        .toArray()));
    Expr landings =
        Expr.of(
            IntStream.rangeClosed(extent.firstYear(), extent.lastYear())
                .mapToDouble(
                    year ->
                        requireNonNull(
                            fishery.landings().get(nearest(fishery.landings().keySet(), year))))
                .toArray());
    return shares
        .times(
            cohorts.pick(
                landings.over(cohorts.total(shares.times(data.biology().catchWeight()))),
                new int[extent.ages()]))
        .values();
  }

  private static int nearest(Collection<Integer> among, int to) {
    return Collections.min(among, Comparator.comparingInt(each -> Math.abs(each - to)));
  }
}
