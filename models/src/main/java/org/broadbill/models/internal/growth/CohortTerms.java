package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Normal;
import org.broadbill.models.internal.growth.mixture.CohortStratum;
import org.broadbill.models.internal.growth.mixture.CohortStratum.Estimate;
import org.broadbill.models.internal.growth.mixture.CohortStratum.Reading;

/**
 * The terms of some strata's sums that have the same number of modes, side by side.
 *
 * @param unit of length
 * @param logWeights of the readings, with the density of their CVs, relative to each stratum's best
 */
record CohortTerms(Dimension stratum, double unit, Expr logWeights, List<Term> all) {
  /** A reading this far below a stratum's best, in logarithms, is left out. */
  private static final double NEGLIGIBLE = 20;

  /** Error can put an older cohort below a younger only where their modes are within this ratio. */
  private static final double LOG_CLOSE = StrictMath.log(1.2);

  /** One reading, with its modes in order of age. */
  record Term(String stratum, int reading, List<Estimate> logModes) {}

  /** With the modes in rising order, where ln CV is normal with this mean and variance. */
  static CohortTerms of(
      DataFrame<CohortStratum> strata, int modes, double unit, Expr logCv, Expr variance) {
    record Weighted(Estimate logCv, double logWeight) {}
    List<Term> terms = new ArrayList<>();
    List<Weighted> weighted = new ArrayList<>();
    for (CohortStratum stratum : strata.rows()) {
      double best = stratum.greatestLogWeight(unit);
      for (Reading reading : stratum.readings()) {
        double logWeight = reading.logWeight(unit) - best;
        if (reading.logModes().size() == modes && logWeight > -NEGLIGIBLE) {
          terms.add(new Term(stratum.name(), terms.size(), reading.logModes()));
          weighted.add(new Weighted(reading.logCv(), logWeight));
        }
      }
    }
    if (terms.isEmpty()) {
      return new CohortTerms(strata.dimension(), unit, Expr.of(0), terms);
    }
    var readings = DataFrame.numbered("reading", weighted);
    Expr logWeights =
        Normal.withVariance(logCv, readings.column(each -> each.logCv.variance()).plus(variance))
            .logDensity(readings.column(each -> each.logCv.mean()))
            .plus(readings.column(Weighted::logWeight));
    return new CohortTerms(strata.dimension(), unit, logWeights, terms);
  }

  /**
   * The orders in which modes can have these ages: rising, or with two close successive cohorts
   * exchanged. Close modes are never two cohorts apart, or halves of one broad cohort would pass
   * for very slow growth.
   */
  CohortTerms aged(List<Integer> ages) {
    List<Term> terms = new ArrayList<>();
    for (Term term : all) {
      List<Estimate> modes = term.logModes;
      int[] close =
          IntStream.range(1, ages.size())
              .filter(t -> modes.get(t).mean() - modes.get(t - 1).mean() < LOG_CLOSE)
              .toArray();
      if (Arrays.stream(close).allMatch(t -> ages.get(t) == ages.get(t - 1) + 1)) {
        terms.add(term);
        for (int t : close) {
          List<Estimate> exchanged = new ArrayList<>(modes);
          Collections.swap(exchanged, t - 1, t);
          terms.add(new Term(term.stratum, term.reading, exchanged));
        }
      }
    }
    return new CohortTerms(stratum, unit, logWeights, terms);
  }

  /** Each stratum's sum of weight times density. */
  Expr integrate(ModeDensity density) {
    if (all.isEmpty()) {
      return Expr.of(0).along(stratum);
    }
    var terms = DataFrame.numbered("term", all);
    Expr logWeight = logWeights.at(terms.into(logWeights.dimensions().get(0), Term::reading));
    Expr each = density.logDensity(terms, unit).plus(logWeight).exp();
    return each.sumBy(terms.into(stratum, Term::stratum));
  }
}
