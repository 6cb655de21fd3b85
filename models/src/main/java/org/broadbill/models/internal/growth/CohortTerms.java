package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Normal;
import org.broadbill.models.internal.growth.CohortStratum.Estimate;

/**
 * The terms of some strata's sums that have the same number of modes, side by side.
 *
 * @param unit of length
 * @param logWeights of the readings, with the density of their CVs, relative to each stratum's best
 */
record CohortTerms(int strata, double unit, Expr logWeights, List<Term> all) {
  /** A reading this far below a stratum's best, in logarithms, is left out. */
  private static final double NEGLIGIBLE = 20;

  /** Error can put an older cohort below a younger only where their modes are within this ratio. */
  private static final double LOG_CLOSE = StrictMath.log(1.2);

  /** One reading, with its modes in order of age. */
  record Term(int stratum, int reading, List<Estimate> logModes) {}

  /** With the modes in rising order, where ln CV is normal with this mean and variance. */
  static CohortTerms of(
      List<CohortStratum> strata, int modes, double unit, Expr logCv, Expr variance) {
    List<Term> terms = new ArrayList<>();
    List<Estimate> cvs = new ArrayList<>();
    DoubleStream.Builder logWeights = DoubleStream.builder();
    for (int s = 0; s < strata.size(); s++) {
      double best = strata.get(s).greatestLogWeight(unit);
      for (CohortStratum.Reading reading : strata.get(s).readings()) {
        double logWeight = reading.logWeight(unit) - best;
        if (reading.logModes().size() == modes && logWeight > -NEGLIGIBLE) {
          terms.add(new Term(s, terms.size(), reading.logModes()));
          cvs.add(reading.logCv());
          logWeights.add(logWeight);
        }
      }
    }
    Expr weighted =
        terms.isEmpty()
            ? Expr.of(0)
            : Normal.withVariance(logCv, each(cvs, Estimate::variance).plus(variance))
                .logDensity(each(cvs, Estimate::mean))
                .plus(Expr.of(logWeights.build().toArray()));
    return new CohortTerms(strata.size(), unit, weighted, terms);
  }

  /**
   * The orders in which modes can have these ages: rising, or with two close successive cohorts
   * exchanged. Close modes are never two cohorts apart, or halves of one broad cohort would pass
   * for very slow growth.
   */
  CohortTerms aged(List<Integer> ages) {
    List<Term> terms = new ArrayList<>();
    for (Term term : all) {
      int[] close =
          IntStream.range(1, ages.size())
              .filter(
                  t -> term.logModes.get(t).mean() - term.logModes.get(t - 1).mean() < LOG_CLOSE)
              .toArray();
      if (Arrays.stream(close).allMatch(t -> ages.get(t) == ages.get(t - 1) + 1)) {
        terms.add(term);
        for (int t : close) {
          List<Estimate> exchanged = new ArrayList<>(term.logModes);
          Collections.swap(exchanged, t - 1, t);
          terms.add(new Term(term.stratum, term.reading, exchanged));
        }
      }
    }
    return new CohortTerms(strata, unit, logWeights, terms);
  }

  Expr mode(int t) {
    return each(all, term -> StrictMath.exp(term.logModes.get(t).mean()) / unit);
  }

  Expr varianceOfLogMode(int t) {
    return each(all, term -> term.logModes.get(t).variance());
  }

  /** Each stratum's sum of weight times density. */
  Expr integrate(ModeDensity density) {
    if (all.isEmpty()) {
      return Expr.of(new double[strata]);
    }
    return density
        .logDensity(this)
        .plus(logWeights.at(all.stream().mapToInt(Term::reading).toArray()))
        .exp()
        .sumBy(all.stream().mapToInt(Term::stratum).toArray(), strata);
  }

  private static <T> Expr each(List<T> items, ToDoubleFunction<T> value) {
    return Expr.of(items.stream().mapToDouble(value).toArray());
  }
}
