package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.Columns.Role;
import org.broadbill.models.internal.growth.Stratum.Mode;
import org.broadbill.models.internal.input.Intake;

/** Simulates the length frequencies that fleets catch from a few year classes. */
final class LengthSimulator {
  private static final int FIRST_YEAR = 2001;
  private static final int MOST_CLASSES = 10_000;

  /** Classes are laid out this many SDs either side of a mode. */
  private static final double REACH = 7;

  /**
   * @param lengths fleet, year, month, lower, count
   * @param trueModes each year class before selection, youngest first; error can unsort the means
   * @param truth mu_K, mu_Linf, K[f] and Linf[f]
   * @param data a data block that reads {@code lengths}
   */
  record Result(Table lengths, Table trueModes, Map<String, Double> truth, GrowthTables data) {}

  private final SimulationDesign design;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final double width;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Stratum> strata = new ArrayList<>();

  private LengthSimulator(SimulationDesign design, UniformRandomProvider random) {
    this.design = design;
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.width = requireNonNull(design.classWidth());
  }

  static Result simulate(SimulationDesign design, UniformRandomProvider random) {
    return new LengthSimulator(design.resolved(), random).run();
  }

  private Result run() {
    Map<String, Double> truth = new LinkedHashMap<>();
    truth.put("mu_K", requireNonNull(design.muK()));
    truth.put("mu_Linf", requireNonNull(design.muLinf()));
    Map<String, SimulationDesign.Fleet> fleets = requireNonNull(design.fleets());
    fleets.forEach((name, fleet) -> truth.put("K[" + name + "]", requireNonNull(fleet.K())));
    fleets.forEach((name, fleet) -> truth.put("Linf[" + name + "]", requireNonNull(fleet.Linf())));
    fleets.forEach(this::fish);

    Table lengths =
        Table.of("lengths.csv", List.of("fleet", "year", "month", "lower", "count"), rows);
    Columns columns =
        Columns.of(
            Map.of(
                Role.FLEET,
                List.of("fleet"),
                Role.STRATUM,
                List.of("year", "month"),
                Role.LOWER,
                List.of("lower"),
                Role.COUNT,
                List.of("count")));
    return new Result(
        lengths,
        ModeReports.modes("true_modes.csv", strata),
        Collections.unmodifiableMap(truth),
        new GrowthTables(
            lengths,
            null,
            null,
            null,
            columns,
            null,
            null,
            width,
            null,
            null,
            null,
            null,
            List.of(Intake.ALL),
            null));
  }

  private void fish(String name, SimulationDesign.Fleet fleet) {
    double t0 = requireNonNull(design.t0()) + requireNonNull(design.t0Sd()) * normal.sample();
    DoubleUnaryOperator curve =
        age ->
            -requireNonNull(fleet.Linf())
                * StrictMath.expm1(-requireNonNull(fleet.K()) * (age - t0));
    for (int year = FIRST_YEAR; year < FIRST_YEAR + requireNonNull(design.years()); year++) {
      for (int month = 1; month <= requireNonNull(design.months()); month++) {
        sample(name, year, month, curve);
      }
    }
  }

  private void sample(String fleet, int year, int month, DoubleUnaryOperator curve) {
    List<Integer> firstAges = requireNonNull(design.firstAges());
    double firstAge = firstAges.get(random.nextInt(firstAges.size())) + month / 12.0;
    SortedMap<Long, Long> counts = new TreeMap<>();
    List<Mode> modes = new ArrayList<>();
    for (int t = 0; t < requireNonNull(design.yearClasses()); t++) {
      double age = firstAge + t;
      double mean =
          curve.applyAsDouble(age)
              * StrictMath.exp(requireNonNull(design.error()) * normal.sample());
      if (mean <= 0) {
        throw new InputException(
            "The simulated fish of age %s have no length yet. Lower t0, or raise first_ages."
                .formatted(Wording.rounded(age)));
      }
      double sd = requireNonNull(design.cv()) * mean;
      int alive =
          (int)
              Math.round(
                  requireNonNull(design.recruits())
                      * StrictMath.exp(-requireNonNull(design.Z()) * age));
      modes.add(new Mode(mean, sd, catchFrom(alive, mean, sd, counts)));
    }
    String label =
        Labels.padded(
            Integer.toString(month), Integer.toString(requireNonNull(design.months())).length());
    strata.add(new Stratum(fleet, fleet + "-" + year + "-" + label, List.copyOf(modes)));
    counts.forEach(
        (index, count) -> {
          double lower =
              BigDecimal.valueOf(width).multiply(BigDecimal.valueOf(index)).doubleValue();
          rows.add(ModeReports.row(fleet, year, month, lower, count));
        });
  }

  /**
   * Adds a year class's catch to the counts: one multinomial draw, as a binomial for each class.
   */
  private int catchFrom(int alive, double mean, double sd, Map<Long, Long> counts) {
    if (2 * REACH * sd / width > MOST_CLASSES) {
      throw new InputException(
          "The simulated classes are too narrow for these fish. Raise class_width.");
    }
    NormalEdges edges = new NormalEdges(2);
    int left = alive;
    double unspent = 1;
    long first = (long) Math.max(0, (mean - REACH * sd) / width);
    for (long index = first; index * width < mean + REACH * sd && left > 0; index++) {
      edges.set(0, (index * width - mean) / sd, 0);
      edges.set(1, ((index + 1) * width - mean) / sd, 0);
      double chance =
          edges.mass(0, 1) * requireNonNull(design.selectivity()).at((index + 0.5) * width);
      int caught =
          BinomialDistribution.of(left, chance < unspent ? chance / unspent : 1)
              .createSampler(random)
              .sample();
      if (caught > 0) {
        counts.merge(index, (long) caught, Long::sum);
      }
      left -= caught;
      unspent -= chance;
    }
    return alive - left;
  }
}
