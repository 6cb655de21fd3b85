package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.Matrices;

/**
 * The numbers at the start of each year, and the recruitment that feeds them. A year's recruits
 * join at the start of the next.
 */
final class History {
  private static final Expr ONE = Expr.of(1);

  final Stock stock;

  /** For each sex, by class and year. */
  final List<Mortality> deaths;

  final List<Expr> numbers = new ArrayList<>();
  final List<Expr> oldShell = new ArrayList<>();
  final Expr recruits;
  final Expr spawners;
  final Expr sdRecruitment;

  /** The mean over the reference years. */
  final Expr meanRecruits;

  final Optional<BevertonHolt> curve;

  private final SizeData data;
  private final Expr rho;
  private final int lag;

  History(
      Parameters parameters,
      SizeData data,
      SizeOptions options,
      Stock stock,
      List<Mortality> deaths) {
    this.data = data;
    this.stock = stock;
    this.deaths = deaths;
    int Y = data.years();
    ReferenceOptions reference = requireNonNull(options.reference());
    boolean mean = options.recruitment() == SizeOptions.Recruitment.MEAN;
    boolean unfished = options.start() == SizeOptions.Start.UNFISHED;
    Prior usual = lognormalWithLogSd(roughRecruits(data), 3);
    Expr level = parameters.one(mean ? "R_mean" : "R0", usual);
    sdRecruitment = parameters.one("sd_recruitment", Prior.fixed(0.6));
    lag = requireNonNullElse(options.ssbLag(), 0);
    curve =
        mean
            ? Optional.empty()
            : Optional.of(
                new BevertonHolt(
                    level,
                    parameters.one(
                        "kappa",
                        Domain.POSITIVE,
                        lognormalWithLogSd(12, 0.7),
                        prior -> inside("kappa", prior, 1, Double.POSITIVE_INFINITY)),
                    stock.unfishedPhi(in(requireNonNull(reference.year())))));
    rho =
        mean
            ? Expr.of(0)
            : parameters.one(
                "rho", Domain.REAL, Prior.fixed(0), prior -> inside("rho", prior, -1, 1));

    List<String> later = data.yearLabels().subList(1, Y);
    Expr first = unfished ? level : parameters.one("R_initial", usual);
    Expr tilt =
        unfished
            ? ONE
            : parameters
                .summingToZero(
                    "initial_dev",
                    data.sizes().labels(),
                    parameters.one("sd_initial", Prior.fixed(1)),
                    0)
                .exp();
    recruits =
        Expr.concat(
            first,
            level.times(
                (mean
                        ? parameters.summingToZero("recruit_dev", later, sdRecruitment, 0)
                        : parameters.model.deviations("recruit_dev", later))
                    .exp()));
    for (int h = 0; h < data.sexes(); h++) {
      Mortality start = in(data.firstYear()).get(h);
      grow(
          stock.animals().get(h),
          deaths.get(h).survival(),
          options.start() == SizeOptions.Start.FISHED ? start.survival() : start.M().negate().exp(),
          tilt);
    }
    spawners = stock.spawners(numbers);
    if (!mean) {
      Expr parents = spawners.at(IntStream.range(1, Y).map(t -> Math.max(0, t - lag)).toArray());
      parameters.model.factor(
          "the prior of recruit_dev",
          Parameters.normal(
              recruits
                  .slice(1, Y)
                  .log()
                  .minus(logExpected(parents, recruits.slice(0, Y - 1)))
                  .plus(sdRecruitment.square().over(2)),
              sdRecruitment));
    }
    List<Integer> span = requireNonNull(reference.recruitYears());
    meanRecruits =
        recruits
            .slice(span.get(0) - data.firstYear(), span.get(1) - data.firstYear() + 1)
            .sum()
            .over(span.get(1) - span.get(0) + 1);
  }

  /** One year's mortality, with a single F a fleet. */
  List<Mortality> in(int year) {
    return deaths.stream()
        .map(all -> all.map(matrix -> data.shape().columns(matrix, year - data.firstYear())))
        .map(one -> one.at(k -> one.gears().get(k).F().at(0)))
        .toList();
  }

  List<Expr> lastNumbers() {
    return numbers.stream().map(n -> data.shape().columns(n, data.years() - 1)).toList();
  }

  /**
   * The mean of the next recruits, after these spawning biomasses, a year each from the first, and
   * last year's recruits.
   */
  Expr expectedRecruits(List<Expr> biomasses, Expr before) {
    return curve.isEmpty()
        ? meanRecruits
        : logExpected(biomasses.get(Math.max(0, biomasses.size() - 1 - lag)), before).exp();
  }

  private Expr logExpected(Expr parents, Expr before) {
    return curve
        .orElseThrow()
        .recruits(parents)
        .log()
        .times(ONE.minus(rho))
        .plus(before.log().times(rho));
  }

  private void grow(SexBiology animal, Expr survival, Expr firstSurvival, Expr tilt) {
    Matrices shape = data.shape();
    Expr steady = animal.equilibrium(firstSurvival, stock.recruits(recruits.at(0)));
    Expr n =
        animal.through(
            after(
                steady.times(tilt), shape.across(stock.recruits(ONE)).times(shape.down(recruits))),
            survival);
    numbers.add(n);
    oldShell.add(
        after(animal.oldShell(steady, firstSurvival).times(tilt), animal.oldShell(n, survival)));
  }

  /** A first column, then the matrix's own a year later. */
  private Expr after(Expr first, Expr matrix) {
    int Y = data.years();
    return Expr.concat(first, matrix)
        .at(
            IntStream.range(0, matrix.size())
                .map(i -> i % Y == 0 ? i / Y : first.size() + i - 1)
                .toArray());
  }

  /** Twice the typical catch, in animals of middling weight. */
  private static double roughRecruits(SizeData data) {
    return 2
        * data.catches().stream().mapToDouble(data::animals).sum()
        / data.catches().stream().map(Tally::year).distinct().count();
  }

  private static Prior inside(String name, Prior prior, double least, double most) {
    if (prior.isFixed() && !(prior.mean() > least && prior.mean() < most)) {
      throw InputException.atKey(
          "priors." + name,
          "give a value above "
              + Wording.exact(least)
              + (Double.isFinite(most) ? " and below " + Wording.exact(most) : "")
              + ".");
    }
    return prior.isFixed() ? prior : prior.above(least).below(most);
  }
}
