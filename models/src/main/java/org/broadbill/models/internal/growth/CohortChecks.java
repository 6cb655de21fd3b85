package org.broadbill.models.internal.growth;

import static org.broadbill.models.internal.growth.mixture.CohortSettings.MODES_BEFORE_PLUS_GROUP;

import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.models.internal.growth.mixture.CohortSettings;
import org.broadbill.models.internal.growth.mixture.CohortStratum;

/** The signs that a fit of the integrated method is weak or wrong. Arguments are by stratum. */
record CohortChecks(ModelBuilder model, DataFrame<CohortStratum> strata, CohortSettings cohorts) {
  /** No one stratum counts for more than this log Bayes factor. */
  private static final double CLEAR = 3;

  /** So many strata that clearly hold older fish are enough, however many do not. */
  private static final int ENOUGH_CLEAR = 8;

  /** Stocks seldom end at one age, so strata must speak against older fish by 2 to 1 on average. */
  private static final double PRESUMPTION = StrictMath.log(2);

  /** A plus group that was asked for takes more to overturn, so that one of the two fits stands. */
  private static final double DISPROOF = StrictMath.log(2.5);

  /** Cohorts that are fewer SDs apart than this cannot be told from those that follow. */
  private static final double LEAST_SEPARATION = 1.25;

  /** Takes the chance that the modes are successive cohorts. */
  void information(Expr growing) {
    // Normals that overlap also fit one broad hump, which then passes for slow growth.
    Expr peaked = strata.column(stratum -> stratum.hasSeparatePeaks() ? 1 : 0);
    model.caution(
        "Under 5 strata, or under a tenth of them, show successive cohorts as separate peaks",
        growing.times(peaked).sum().below(Math.max(5, strata.rows().size() / 10.0)),
        "These lengths say little or nothing about growth: do not use K and Linf from them alone. Use narrower strata, or add ages or tags.");
    model.caution(
        "Under half of the strata show successive cohorts",
        growing.sum().below(strata.rows().size() / 2.0),
        "K and Linf rest on those that do, which chance and gear can mimic, so their intervals are too narrow. Check them against ages or tags.");
  }

  /** Takes that chance, and the chance that they are also as many as a stratum may have. */
  void olderFish(Expr growing, Expr full) {
    Expr evidence =
        strata.column(
            stratum -> Math.max(-CLEAR, Math.min(CLEAR, stratum.logOddsOfOlder().orElse(0))));
    Expr tested = strata.column(stratum -> stratum.logOddsOfOlder().isPresent() ? 1 : 0);
    Expr crowded = growing.sum().over(3).below(full.sum());
    if (cohorts.plusGroup()) {
      model.refute(
          "The samples hold no fish older than their modes",
          crowded.times(full.times(evidence.plus(tested.times(DISPROOF))).sum().below(0)),
          "A plus group then makes K too high and Linf too low. Remove options.cohorts.plus_group.");
    } else {
      Expr presumed = full.times(evidence.plus(tested.times(PRESUMPTION))).sum();
      Expr shown = Expr.of(CLEAR * ENOUGH_CLEAR).below(full.times(evidence).sum());
      String more = " and options.cohorts.most: " + MODES_BEFORE_PLUS_GROUP;
      model.refute(
          "The samples hold more ages than options.cohorts.most",
          crowded.times(Expr.of(0).below(presumed)).atLeast(shown),
          "The last of the %d modes is then a lump of ages, which makes K too low and Linf too high. Set options.cohorts.plus_group: true%s."
              .formatted(cohorts.most(), cohorts.most() < MODES_BEFORE_PLUS_GROUP ? more : ""));
    }
  }

  /**
   * Takes the chance of successive cohorts, and the SDs between the second and third on the curve.
   * Strata with fewer modes count too, since their second may then be a lump of all the rest.
   */
  void earlyPlateau(Expr growing, Expr separation) {
    model.refute(
        "Only the first cohort stands apart from the plus group",
        Expr.of(strata.rows().size() / 3.0)
            .below(growing.times(separation.below(LEAST_SEPARATION)).sum()),
        "Growth has all but ended by the third, so these lengths cannot fix K, which comes out too high. Add samples of younger fish, or data.ages or data.tags.");
  }

  /** Takes the expected number of steps of two cohorts, less that of steps of one. */
  void halvedGrowth(Expr excessOfSkips) {
    model.refute(
        "Most neighbouring modes are taken to be two cohorts apart",
        Expr.of(0).below(excessOfSkips.sum()),
        "Half the true K fits as well with a cohort missing between every two modes, and p_skipped is then high. Set priors.p_skipped: 0.");
  }
}
