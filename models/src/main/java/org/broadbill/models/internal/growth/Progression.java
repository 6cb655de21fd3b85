package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;
import static org.broadbill.core.model.Domain.NON_NEGATIVE;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.Domain.REAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Distributions;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.DatedSample;
import org.broadbill.models.internal.growth.input.ProgressionOptions;
import org.broadbill.models.internal.growth.input.ProgressionOptions.Start;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.jspecify.annotations.Nullable;

/**
 * Modal progression: cohorts followed through dated length samples, as a likelihood after MULTIFAN
 * (Fournier et al. 1990). A sample of year y holds the cohorts of years y + 1 down to y + 2 - A,
 * for A ages.
 */
final class Progression {
  /** Values by cohort. As parameters, they spare each search a Laplace approximation. */
  static final String STRENGTH = "strength";

  static final String PACE = "cohort_z";
  private static final Expr ONE = Expr.of(1);

  /**
   * The oldest cohort stands for all that follow, which is sound only if K + Z times its age is
   * above this.
   */
  private static final double LEAST_DECAY = 5;

  /** Of the ages in a sample, so many are unborn or in their first year. */
  static final int YOUNG = 2;

  private static final double MANY_FISH = 2000;

  private final Hierarchy above;
  private final ModelBuilder model;
  private final ProgressionOptions options;
  private final double Ls;
  private final Dimension fleet;
  private final DataFrame<DatedSample> samples;
  private final DataFrame<Cell> cells;
  private final DataFrame<Slot> slots;
  private final DataFrame<Cohort> cohorts;
  private final Lookup fleetOf;
  private final Lookup sampleOf;

  /** One class of one sample. */
  private record Cell(DatedSample sample, SizeClass size, boolean last) {}

  /** A cohort's place in a sample: the first or second spawning, so many years before the next. */
  private record Slot(int spawning, int back) {
    Cohort in(DatedSample sample) {
      return new Cohort(sample.fleet(), (int) Math.floor(sample.time()) + 1 - back, spawning);
    }
  }

  private record Cohort(String fleet, int year, int spawning) {}

  Progression(Hierarchy above, List<DatedSample> data, ProgressionOptions options) {
    this.above = above;
    this.options = options;
    model = above.model();
    Ls = data.stream().mapToDouble(DatedSample::longest).max().orElseThrow();
    fleet = above.fleet().only(data.stream().map(DatedSample::fleet).distinct().toList());
    samples = DataFrame.labelled("sample", data, DatedSample::name);
    List<Cell> all = new ArrayList<>();
    data.forEach(
        sample ->
            IntStream.range(0, sample.classes().size())
                .forEach(
                    i ->
                        all.add(
                            new Cell(
                                sample,
                                sample.classes().get(i),
                                i == sample.classes().size() - 1))));
    cells = DataFrame.grouped("class", all, cell -> cell.sample.name());
    int ages = requireNonNull(options.ages());
    slots =
        DataFrame.numbered(
            "slot",
            IntStream.range(0, ages * requireNonNull(options.spawnings()))
                .mapToObj(i -> new Slot(i / ages, i % ages))
                .toList());
    cohorts =
        DataFrame.labelled(
            "cohort",
            data.stream()
                .flatMap(sample -> slots.rows().stream().map(slot -> slot.in(sample)))
                .distinct()
                .sorted(
                    Comparator.comparing(Cohort::fleet)
                        .thenComparingInt(Cohort::year)
                        .thenComparingInt(Cohort::spawning))
                .toList(),
            this::label);
    fleetOf = samples.into(fleet, DatedSample::fleet);
    sampleOf = cells.into(samples.dimension(), cell -> cell.sample.name());
  }

  /** Takes the curves by fleet, and the default prior of the time of spawning. */
  void declare(GrowthCurve curves, Season season, Prior spawning) {
    Expr tau = above.parameter("tau", REAL, spawning);
    Expr Z = byFleet("Z", Prior.lognormalWithLogSd(1, 1));
    Expr second = slots.column(Slot::spawning);
    Expr born = tau;
    Expr logShare = Expr.of(0);
    if (slots.rows().stream().anyMatch(slot -> slot.spawning > 0)) {
      born = tau.plus(second.times(above.chance("gap", Prior.uniform().above(0.1).below(0.9))));
      Expr share = above.chance("second_share", Prior.beta(2, 2));
      logShare = second.times(share.over(ONE.minus(share)).log());
    }
    Expr partOfYear = samples.column(sample -> sample.time() % 1);
    Expr age = slots.column(slot -> slot.back - 1).minus(born).plus(partOfYear);
    Expr growing = age.minus(season.lead(born)).plus(season.lead(partOfYear));

    GrowthCurve curve = new GrowthCurve(curves.K().on(fleet), curves.Linf().on(fleet)).at(fleetOf);
    CohortSpread lengths =
        CohortSpread.of(
            curve,
            growing.times(cohortEffects()),
            above.parameter("sL", POSITIVE, Prior.lognormalWithLogSd(0.06, 0.7)),
            above.parameter("sK", NON_NEGATIVE, Prior.lognormalWithLogSd(0.1, 0.7)),
            above.parameter(
                "s0", POSITIVE, heldIfMany(Start::s0, Prior.lognormalWithLogSd(0.01 * Ls, 1))),
            above
                .parameter(
                    "sd_birthday",
                    NON_NEGATIVE,
                    heldIfMany(Start::sd_birthday, Prior.lognormalWithLogSd(0.02, 0.8)))
                .times(season.rate(born)));
    Expr shares = shares(lengths, abundance(age, Z.at(fleetOf), logShare));
    observe(shares);

    Expr decay = curves.K().on(fleet).plus(Z).times(requireNonNull(options.ages()) - YOUNG);
    model.refute(
        "The oldest cohort is still growing and abundant",
        Expr.of(0).below(decay.below(LEAST_DECAY).sum()),
        "Too few ages make K too low and Linf too high. Raise options.progression.ages above %d, to about 2 + 9 / (K + Z)."
            .formatted(options.ages()));
  }

  /**
   * With many fish, the SDs of young fish lie on a thin curved ridge with sK and sL, which is slow
   * to sample and hardly moves K. They are then held at the optimum.
   */
  private Prior heldIfMany(Function<Start, @Nullable Double> sd, Prior otherwise) {
    Optional<Double> found =
        Optional.ofNullable(options.starts()).map(starts -> sd.apply(starts.get(0)));
    boolean many = samples.rows().stream().mapToDouble(DatedSample::fish).sum() > MANY_FISH;
    return found.filter(value -> many).map(Prior::fixed).orElse(otherwise);
  }

  /** exp(strength - Z age), less the unborn. The oldest is a plus group. */
  private Expr abundance(Expr age, Expr Z, Expr logShare) {
    Expr strength =
        model.parameter(STRENGTH, Normal.of(Expr.of(0), strengthSd()), cohorts.dimension());
    Expr unborn = age.times(-50).minus(5).softplus();
    Expr oldest = slots.column(slot -> slot.back == requireNonNull(options.ages()) - 1 ? 1 : 0);
    Expr older = oldest.times(ONE.minus(Z.negate().exp()).log());
    return bySlot(strength).plus(logShare).minus(age.times(Z)).minus(unborn).minus(older).exp();
  }

  private Expr strengthSd() {
    return above.parameter("sd_strength", POSITIVE, Prior.fixed(0.5));
  }

  /** What each cohort's K is multiplied by. */
  private Expr cohortEffects() {
    if (!options.cohortsDiffer()) {
      return ONE;
    }
    // The few young cohorts of a study say little of this SD.
    Expr sd = above.parameter("sd_cohort_K", POSITIVE, Prior.fixed(0.05));
    Expr score = model.parameter(PACE, Normal.of(Expr.of(0), ONE), cohorts.dimension());
    return bySlot(model.derive("cohort_K", score.times(sd).exp()));
  }

  /** Of each class in its sample. The first class is closed, and the last is open. */
  private Expr shares(CohortSpread lengths, Expr abundance) {
    Expr longer =
        lengths
            .above(cells.column(cell -> cell.size.lower()), sampleOf)
            .times(abundance.at(sampleOf))
            .sum(slots.dimension());
    Dimension size = cells.dimension();
    Expr next =
        longer
            .at(
                IntStream.range(0, size.size())
                    .map(i -> Math.min(i + 1, size.size() - 1))
                    .toArray())
            .along(size);
    Expr present = longer.minus(next.times(cells.column(cell -> cell.last ? 0 : 1)));
    // Rounding can leave a class that no cohort reaches a little below zero.
    Expr caught = present.atLeast(0).times(selectivity()).plus(1e-200);
    Expr stray = above.chance("stray", Prior.lognormalWithLogSd(0.001, 1.5).below(0.5));
    Expr scale = ONE.minus(stray).over(caught.sumBy(sampleOf));
    return caught
        .times(scale.at(sampleOf))
        .plus(stray.over(samples.column(sample -> sample.classes().size())).at(sampleOf));
  }

  private Expr selectivity() {
    if (!options.selects()) {
      return ONE;
    }
    Lookup gear = cells.into(fleet, cell -> cell.sample.fleet());
    Expr L50 = byFleet("L50", Prior.lognormalWithLogSd(0.25 * Ls, 0.7)).at(gear);
    Expr width = byFleet("width", Prior.lognormalWithLogSd(0.03 * Ls, 1)).at(gear);
    Expr shortfall =
        L50.minus(cells.column(cell -> (cell.size.lower() + cell.size.upper()) / 2)).over(width);
    // The logistic, in a form that has vector loops and cannot overflow.
    return ONE.over(shortfall.atMost(Expr.of(200)).exp().plus(1));
  }

  /** Dirichlet-multinomial counts. An empty class adds nothing to the density. */
  private void observe(Expr shares) {
    Expr theta = above.parameter("theta", POSITIVE, Prior.lognormalWithLogSd(1000, 2));
    Expr fish = samples.column(DatedSample::fish);
    DataFrame<Cell> occupied = cells.where(cell -> cell.size.count() > 0);
    Expr count = occupied.column(cell -> cell.size.count());
    Expr alpha = shares.on(occupied.dimension()).times(theta);
    Expr terms =
        alpha.plus(count).logGamma().minus(alpha.logGamma()).minus(count.plus(1).logGamma());
    Expr logDensity =
        terms
            .sumBy(occupied.into(samples.dimension(), cell -> cell.sample.name()))
            .plus(fish.plus(1).logGamma())
            .plus(theta.logGamma())
            .minus(theta.plus(fish).logGamma());
    Expr expected = shares.times(fish.at(sampleOf));
    // Given their total, these negative binomials are that distribution.
    model.observeGroups(
        "count",
        cells.column(cell -> cell.size.count()),
        logDensity,
        Distributions.negativeBinomial(expected, shares.times(theta)));
    Set<String> shown = Set.copyOf(samples.some(GrowthModel.MOST_SAMPLES).dimension().labels());
    model.auxiliary(
        GrowthModel.FITTED_COUNTS,
        expected.on(cells.where(cell -> shown.contains(cell.sample.name())).dimension()));
  }

  /** From a value for each cohort, that of each slot in each sample. */
  private Expr bySlot(Expr byCohort) {
    Dimension cohort = cohorts.dimension();
    int[] positions =
        slots.rows().stream()
            .flatMapToInt(
                slot ->
                    samples.rows().stream()
                        .mapToInt(sample -> cohort.position(label(slot.in(sample)))))
            .toArray();
    return byCohort.at(positions).along(slots.dimension(), samples.dimension());
  }

  /** One number if there is one fleet. */
  private Expr byFleet(String name, Prior usual) {
    return fleet.size() == 1
        ? above.parameter(name, POSITIVE, usual)
        : above.parameters(name, fleet, POSITIVE, usual);
  }

  private String label(Cohort cohort) {
    return (fleet.size() == 1 ? "" : cohort.fleet + ",")
        + cohort.year
        + (cohort.spawning == 0 ? "" : "b");
  }
}
