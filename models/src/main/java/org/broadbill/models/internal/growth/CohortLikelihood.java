package org.broadbill.models.internal.growth;

import static org.broadbill.core.model.Domain.POSITIVE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.combinatorics.Factorial;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.mixture.CohortSettings;
import org.broadbill.models.internal.growth.mixture.CohortStratum;

/**
 * The integrated method. A stratum's likelihood is summed over the readings of its histogram, over
 * the ages that their modes may have, and over the chance that they are a clump of schools that
 * owes nothing to growth. Lengths are in units of Ls, and time in steps between cohorts.
 */
final class CohortLikelihood {
  private static final Expr ONE = Expr.of(1);

  private final Hierarchy above;
  private final ModelBuilder model;
  private final GrowthOptions options;
  private final CohortSettings cohorts;
  private final DataFrame<CohortStratum> strata;
  private final Dimension fleet;
  private final double unit;
  private final Expr error;
  private final Expr logCv;
  private final Expr logCvVariance;
  private final Expr skipped;

  /** The chance of each number of modes, from 1. */
  private final List<Expr> chanceOfModes = new ArrayList<>();

  // By fleet.
  private final Expr unrelated;
  private final Expr centre;
  private final Expr variance;
  private final Expr clumpSd;
  private final Expr clumpCentre;

  /**
   * The parts of some strata's likelihoods in which their modes are successive cohorts, and are
   * not.
   *
   * @param full the part of {@code growing} with the most modes
   * @param excessOfSkips {@code growing} with each term times its steps of two less those of one
   */
  private record Parts(Expr growing, Expr other, Expr full, Expr excessOfSkips) {}

  CohortLikelihood(Hierarchy above, List<CohortStratum> data) {
    this.above = above;
    model = above.model();
    options = above.options();
    cohorts = options.cohorts();
    strata = DataFrame.labelled("stratum", data, CohortStratum::name);
    fleet = above.fleet().only(data.stream().map(CohortStratum::fleet).distinct().toList());
    unit = CohortStratum.largest(data);
    error = above.parameter("mode_error", POSITIVE, Prior.lognormalWithLogSd(0.04, 0.7)).square();
    logCv = above.parameter("cv", POSITIVE, Prior.lognormalWithLogSd(0.08, 0.4)).log();
    logCvVariance =
        above.parameter("sd_log_cv", POSITIVE, Prior.lognormalWithLogSd(0.15, 0.7)).square();

    Dimension modes = Dimension.range("modes", 1, cohorts.most() - 1);
    Expr more = above.parameters("p_more", modes, POSITIVE, Prior.beta(1, 1));
    Expr reached = ONE;
    for (String count : modes.labels()) {
      chanceOfModes.add(reached.times(ONE.minus(more.at(modes, count))));
      reached = reached.times(more.at(modes, count));
    }
    chanceOfModes.add(reached);
    skipped = above.chance("p_skipped", Prior.beta(1, 9));

    // Fleets differ widely in this, so one with no cohorts to show need not invent any.
    Expr typical = above.chance("p_unrelated", Prior.beta(1, 4));
    Expr odds = typical.over(ONE.minus(typical)).times(byFleet("odds_ratio_unrelated", 1, 1.5));
    unrelated = odds.over(odds.plus(1));
    centre = byFleet("first_length", 0.55 * unit, 0.5).over(unit);
    variance = byFleet("sd_first_length", 0.12 * unit, 0.6).over(unit).square();
    clumpSd = byFleet("sd_within_clump", 0.08 * unit, 0.6).over(unit);
    // The least of three normals is 0.85 SD below their mean.
    clumpCentre = centre.plus(clumpSd.times(byFleet("clump_offset", 0.85, 0.4)));
  }

  /** Takes whether these lengths are all the data that there are. */
  void declare(GrowthCurve curves, boolean alone) {
    List<Parts> parts = fleet.labels().stream().map(name -> parts(name, curves)).toList();
    Function<Function<Parts, Expr>, Expr> all =
        part -> Expr.join(strata.dimension(), parts.stream().map(part).toArray(Expr[]::new));
    Expr growing = all.apply(Parts::growing);
    // The floor keeps the logarithm finite far from the posterior.
    Expr total = growing.plus(all.apply(Parts::other)).plus(1e-290);
    observe(total.log().plus(strata.column(each -> each.greatestLogWeight(unit))));
    Expr followsGrowth = model.auxiliary("follows_growth", growing.over(total));
    model.derive("strata_showing_growth", followsGrowth.sum());

    var checks = new CohortChecks(model, strata, cohorts);
    checks.information(followsGrowth);
    checks.olderFish(followsGrowth, all.apply(Parts::full).over(total));
    if (cohorts.plusGroup() && alone) {
      checks.earlyPlateau(followsGrowth, separation(curves));
    }
    Prior skips = options.prior("p_skipped", Prior.fixed(0));
    if ((skips.isFixed() ? skips.mean() : skips.quantile(0.5)) <= 0.5) {
      checks.halvedGrowth(all.apply(Parts::excessOfSkips).over(total));
    }
  }

  private Parts parts(String name, GrowthCurve curves) {
    List<CohortStratum> rows =
        strata.rows().stream().filter(each -> each.fleet().equals(name)).toList();
    var own = DataFrame.labelled("stratum", rows, CohortStratum::name);
    Expr Linf = curves.Linf().at(fleet, name);
    GrowthCurve curve = rescaled(new GrowthCurve(curves.K().at(fleet, name), Linf));
    Expr first = centre.at(fleet, name);
    Expr between = variance.at(fleet, name);
    Expr isClump = unrelated.at(fleet, name);
    Expr growing = Expr.of(0).along(own.dimension());
    Expr other = growing;
    Expr full = growing;
    Expr excessOfSkips = growing;
    for (int modes = 1; modes <= cohorts.most(); modes++) {
      Expr chance = chanceOfModes.get(modes - 1);
      CohortTerms terms = CohortTerms.of(own, modes, unit, logCv, logCvVariance);
      var clump =
          ModeDensity.clump(modes, clumpCentre.at(fleet, name), between, clumpSd.at(fleet, name));
      // The modes of a clump may come in any order.
      Expr clumped = modes == 1 ? ONE : isClump.times(Factorial.doubleValue(modes));
      other = other.plus(terms.integrate(clump).times(chance.times(clumped)));
      for (List<Integer> ages : successions(modes)) {
        var growth = ModeDensity.succession(ages, curve, first, between, error);
        Expr weight = chance.times(ONE.minus(isClump));
        for (int t = 1; t < modes; t++) {
          weight = weight.times(ages.get(t) - ages.get(t - 1) == 1 ? ONE.minus(skipped) : skipped);
        }
        Expr term = terms.aged(ages).integrate(growth).times(weight);
        growing = growing.plus(term);
        full = modes == cohorts.most() ? full.plus(term) : full;
        int skips = ages.get(modes - 1) - (modes - 1);
        excessOfSkips = excessOfSkips.plus(term.times(2 * skips - (modes - 1)));
      }
    }
    // Whatever its modes are, a stratum's median length is seldom far above Linf. This is
    // 0.01 + 0.99 Phi(ln(Linf / median) / 0.1).
    Expr median = own.column(each -> each.histogram().quantile(0.5));
    Expr inReach = Linf.log().minus(median.log()).over(0.1).logPhi().exp().times(0.99).plus(0.01);
    return new Parts(growing, other.times(inReach), full, excessOfSkips);
  }

  /** By stratum, the SDs between the second and third cohorts of its fleet's usual sample. */
  private Expr separation(GrowthCurve curves) {
    Lookup fleetOf = strata.into(fleet, CohortStratum::fleet);
    GrowthCurve curve = rescaled(curves).at(fleetOf);
    Expr second = curve.grown(centre.at(fleetOf), ONE);
    return curve.increment(second, ONE).over(second.times(logCv.exp()));
  }

  private GrowthCurve rescaled(GrowthCurve curve) {
    return new GrowthCurve(curve.K().times(cohorts.spacing()), curve.Linf().over(unit));
  }

  /** With a lognormal prior. */
  private Expr byFleet(String name, double median, double logSd) {
    return above.parameters(name, fleet, POSITIVE, Prior.lognormalWithLogSd(median, logSd));
  }

  private void observe(Expr logLikelihood) {
    // Fits that count the fish differently cannot be compared, so this is among their data.
    Dimension limit = Dimension.of("limit", List.of("most"));
    model.given("effective_fish", Expr.of(cohorts.effectiveFish()).along(limit));
    record Count(String stratum, double fish) {}
    List<Count> counts = new ArrayList<>();
    for (CohortStratum stratum : strata.rows()) {
      stratum.histogram().classes().forEach(c -> counts.add(new Count(stratum.name(), c.count())));
    }
    Expr fish = DataFrame.grouped("class", counts, Count::stratum).column(Count::fish);
    model.observeGroups("count", fish, logLikelihood, null);
  }

  /**
   * Every list of ages for two or more modes, from 0 in steps of 1 or 2. The bits of a number say
   * which steps are 2.
   */
  private static List<List<Integer>> successions(int modes) {
    IntFunction<List<Integer>> ages =
        bits ->
            IntStream.range(0, modes).mapToObj(t -> t + Integer.bitCount(bits % (1 << t))).toList();
    return modes == 1 ? List.of() : IntStream.range(0, 1 << (modes - 1)).mapToObj(ages).toList();
  }
}
