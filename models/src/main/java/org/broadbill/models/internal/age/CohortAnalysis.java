package org.broadbill.models.internal.age;

import java.util.Collections;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.age.input.AgeData;
import org.broadbill.models.internal.age.input.AtAge;
import org.broadbill.models.internal.age.input.Fishery;
import org.broadbill.models.internal.age.input.YearsAndAges;

/**
 * Rough numbers and mortalities from the catches alone (Pope 1972): where the search starts, and
 * the centre of the first year's prior.
 *
 * @param lastYear the last with a catch at age, whose values stand for any later years
 */
public record CohortAnalysis(AtAge catches, AtAge mortality, int lastYear, int plusGroup) {
  private static final double TERMINAL_F = 0.4;

  public static Population of(AgeData data) {
    YearsAndAges span = data.span();
    Fishery fishery = data.fishery();
    // In the unit of N: each year has the nearest composition, scaled to the nearest landings.
    Expr shares = fishery.catches().at(span.nearest(fishery.catchYears()));
    Expr L = fishery.landings().at(span.nearest(fishery.landingYears()));
    Expr C = shares.times(L.over(shares.times(data.biology().catchWeight()).sum(span.age())));

    int last = Collections.max(fishery.catchYears());
    var pope =
        new CohortAnalysis(
            AtAge.of(span, C), AtAge.of(span, data.biology().M()), last, span.lastAge());
    return new Population(
        span.age(),
        data.biology(),
        span.array(span.years(), (y, a) -> pope.N(Math.min(y, last), a)),
        span.array(span.years(), (y, a) -> pope.F(Math.min(y, last), a)));
  }

  /** N[y,a] = N[y+1,a+1] exp(M) + C exp(M/2), back from where the cohort ends at the terminal F. */
  private double N(int y, int a) {
    double C = catches.at(y, a);
    double M = mortality.at(y, a);
    double terminal = C * (TERMINAL_F + M) / TERMINAL_F / -StrictMath.expm1(-TERMINAL_F - M);
    if (a >= plusGroup - 1) {
      return terminal;
    }
    // In the last year, young fish are at least as many as older ones.
    return y == lastYear
        ? Math.max(terminal, N(y, a + 1) * StrictMath.exp(M))
        : N(y + 1, a + 1) * StrictMath.exp(M) + C * StrictMath.exp(M / 2);
  }

  private double F(int y, int a) {
    double caught = catches.at(y, a) * StrictMath.exp(mortality.at(y, a) / 2) / N(y, a);
    return -StrictMath.log1p(-Math.min(0.9, caught));
  }
}
