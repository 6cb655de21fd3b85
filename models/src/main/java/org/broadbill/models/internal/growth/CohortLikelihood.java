package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Domain.POSITIVE;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/**
 * The integrated method. A stratum's likelihood is summed over its {@link Readings}, over the ages
 * that their modes may have, and over the chance that they are a clump of schools that owes nothing
 * to growth. Lengths are in units of Ls.
 */
final class CohortLikelihood {
  private static final Expr ONE = Expr.of(1);

  private final ModelBuilder model;
  private final List<CohortStratum> strata;
  private final CohortOptions options;
  private final List<String> fleets;
  private final double unit;

  private final Expr error;
  private final Expr logCv;
  private final Expr logCvVariance;
  private final Expr more;
  private final Expr skipped;
  private final boolean expectsSkips;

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

  CohortLikelihood(
      ModelBuilder model, List<CohortStratum> strata, CohortOptions options, GrowthPriors priors) {
    this.model = model;
    this.strata = strata;
    this.options = options;
    fleets = strata.stream().map(each -> each.sample().fleet()).distinct().toList();
    unit = CohortStratum.largest(strata);

    error =
        parameter("mode_error", priors.mode_error(), Prior.lognormalWithLogSd(0.04, 0.7)).square();
    logCv = parameter("cv", priors.cv(), Prior.lognormalWithLogSd(0.08, 0.4)).log();
    logCvVariance = parameter("sd_log_cv", null, Prior.lognormalWithLogSd(0.15, 0.7)).square();
    more =
        model.parameters(
            "p_more",
            IntStream.range(1, requireNonNull(options.most())).mapToObj(String::valueOf).toList(),
            POSITIVE,
            PriorsByLabel.all(Prior.beta(1, 1)));
    skipped = chance("p_skipped", priors.p_skipped(), Prior.beta(1, 9));
    Prior skips = priors.p_skipped();
    expectsSkips = skips != null && (skips.isFixed() ? skips.mean() : skips.quantile(0.5)) > 0.5;
    // Fleets differ widely in this, so one with no cohorts to show need not invent any.
    Expr typical = chance("p_unrelated", priors.p_unrelated(), Prior.beta(1, 4));
    Expr odds =
        typical
            .over(ONE.minus(typical))
            .times(byFleet("odds_ratio_unrelated", Prior.lognormalWithLogSd(1, 1.5)));
    unrelated = odds.over(odds.plus(1));
    centre = byFleet("first_length", Prior.lognormalWithLogSd(0.55 * unit, 0.5)).over(unit);
    variance =
        byFleet("sd_first_length", Prior.lognormalWithLogSd(0.12 * unit, 0.6)).over(unit).square();

    clumpSd = byFleet("sd_within_clump", Prior.lognormalWithLogSd(0.08 * unit, 0.6)).over(unit);
    // The least of three normals is 0.85 SD below their mean.
    clumpCentre =
        centre.plus(clumpSd.times(byFleet("clump_offset", Prior.lognormalWithLogSd(0.85, 0.4))));
  }

  /** Takes whether these lengths are all the data that there are. */
  void declare(GrowthGroups curves, boolean alone) {
    List<Parts> parts = IntStream.range(0, fleets.size()).mapToObj(f -> parts(f, curves)).toList();
    Function<Function<Parts, Expr>, Expr> all =
        part -> Expr.concat(parts.stream().map(part).toArray(Expr[]::new));
    Expr growing = all.apply(Parts::growing);
    // The floor keeps the logarithm finite far from the posterior.
    Expr total = growing.plus(all.apply(Parts::other)).plus(1e-290);
    observe(total.log());

    Expr followsGrowth = growing.over(total);
    model.auxiliary("follows_growth", names(), followsGrowth);
    model.derive("strata_showing_growth", followsGrowth.sum());
    var checks = new CohortChecks(model, strata, options);
    checks.information(followsGrowth);
    Expr full = all.apply(Parts::full).over(total);
    checks.olderFish(followsGrowth, full);
    if (options.hasPlusGroup() && alone) {
      checks.earlyPlateau(followsGrowth, separation(curves));
    }
    if (!expectsSkips) {
      checks.halvedGrowth(all.apply(Parts::excessOfSkips).over(total));
    }
  }

  /** By stratum, the SDs between the second and third cohorts of its fleet's usual sample. */
  private Expr separation(GrowthGroups curves) {
    int[] curve = curves.of(strata, each -> each.sample().fleet());
    Expr shrink = curves.K().at(curve).times(-requireNonNull(options.spacing())).exp();
    Expr Linf = curves.Linf().at(curve).over(unit);
    Expr first =
        centre.at(
            strata.stream().mapToInt(each -> fleets.indexOf(each.sample().fleet())).toArray());
    Expr second = Linf.minus(Linf.minus(first).times(shrink));
    return Linf.minus(second).times(ONE.minus(shrink)).over(second.times(logCv.exp()));
  }

  private Parts parts(int f, GrowthGroups curves) {
    List<CohortStratum> own =
        strata.stream().filter(each -> each.sample().fleet().equals(fleets.get(f))).toList();
    int curve = curves.names().indexOf(fleets.get(f));
    Expr logShrink = curves.K().at(curve).times(-requireNonNull(options.spacing()));
    Expr Linf = curves.Linf().at(curve).over(unit);

    int most = requireNonNull(options.most());
    Expr growing = Expr.of(new double[own.size()]);
    Expr other = growing;
    Expr full = growing;
    Expr excessOfSkips = growing;
    Expr reached = ONE;
    int orders = 1;
    for (int modes = 1; modes <= most; modes++) {
      Expr chance = modes < most ? reached.times(ONE.minus(more.at(modes - 1))) : reached;
      reached = modes < most ? reached.times(more.at(modes - 1)) : reached;
      orders *= modes;
      CohortTerms terms = CohortTerms.of(own, modes, unit, logCv, logCvVariance);
      var clump = ModeDensity.clump(modes, clumpCentre.at(f), variance.at(f), clumpSd.at(f));
      other =
          other.plus(
              terms
                  .integrate(clump)
                  .times(chance.times(modes == 1 ? ONE : unrelated.at(f).times(orders))));
      for (List<Integer> ages : modes == 1 ? List.<List<Integer>>of() : ages(modes)) {
        var growth =
            ModeDensity.succession(ages, logShrink, Linf, centre.at(f), variance.at(f), error);
        Expr weight = chance.times(ONE.minus(unrelated.at(f)));
        for (int t = 1; t < modes; t++) {
          weight = weight.times(ages.get(t) - ages.get(t - 1) == 1 ? ONE.minus(skipped) : skipped);
        }
        Expr term = terms.aged(ages).integrate(growth).times(weight);
        growing = growing.plus(term);
        full = modes == most ? full.plus(term) : full;
        int skips = ages.get(modes - 1) - (modes - 1);
        excessOfSkips = excessOfSkips.plus(term.times(2 * skips - (modes - 1)));
      }
    }
    return new Parts(
        growing, other.times(withinReach(own, curves.Linf().at(curve))), full, excessOfSkips);
  }

  /**
   * Whatever its modes are, a stratum's median length is seldom far above Linf: 0.01 + 0.99
   * Phi(ln(Linf / median) / 0.1).
   */
  private static Expr withinReach(List<CohortStratum> strata, Expr Linf) {
    Expr median =
        Expr.of(
            strata.stream().mapToDouble(each -> each.sample().histogram().quantile(0.5)).toArray());
    return Linf.log().minus(median.log()).over(0.1).logPhi().exp().times(0.99).plus(0.01);
  }

  private Expr parameter(String name, @Nullable Prior given, Prior otherwise) {
    return model.parameter(name, POSITIVE, requireNonNullElse(given, otherwise));
  }

  private Expr chance(String name, @Nullable Prior given, Prior otherwise) {
    Prior prior = requireNonNullElse(given, otherwise);
    if (prior.isFixed() ? prior.mean() >= 1 : !prior.isProper() || prior.quantile(1) > 1) {
      throw InputException.atKey(
          "priors." + name,
          "this is a probability. Give a number below 1, a beta prior, or a prior with 'upper: 1'.");
    }
    return model.parameter(name, Domain.NON_NEGATIVE, prior);
  }

  private Expr byFleet(String name, Prior prior) {
    return model.parameters(name, fleets, POSITIVE, PriorsByLabel.all(prior));
  }

  private void observe(Expr logLikelihood) {
    // Fits that count the fish differently cannot be compared, so this is among their data.
    model.given(
        "effective_fish", List.of("most"), new double[] {requireNonNull(options.effectiveFish())});
    model.observeGroups(
        "count",
        strata.stream()
            .map(CohortStratum::sample)
            .flatMap(
                each ->
                    IntStream.rangeClosed(1, each.histogram().classes().size())
                        .mapToObj(c -> each.name() + "," + c))
            .toList(),
        strata.stream()
            .flatMap(each -> each.sample().histogram().classes().stream())
            .mapToDouble(Histogram.SizeClass::count)
            .toArray(),
        names(),
        logLikelihood.plus(
            Expr.of(strata.stream().mapToDouble(each -> each.greatestLogWeight(unit)).toArray())),
        null);
  }

  private List<String> names() {
    return strata.stream().map(each -> each.sample().name()).toList();
  }

  /**
   * Every list of ages for so many modes, from 0 in steps of 1 or 2. The bits of a number say which
   * steps are 2.
   */
  private static List<List<Integer>> ages(int modes) {
    return IntStream.range(0, 1 << (modes - 1))
        .mapToObj(
            bits ->
                IntStream.range(0, modes)
                    .mapToObj(t -> t + Integer.bitCount(bits % (1 << t)))
                    .toList())
        .toList();
  }
}
