package org.broadbill.models.internal.growth.simulation;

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
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.growth.GrowthCurve;
import org.broadbill.models.internal.growth.input.GrowthSettings;
import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;
import org.broadbill.models.internal.growth.input.SimulationDesign;
import org.broadbill.models.internal.growth.mixture.ModeTables;
import org.broadbill.models.internal.growth.mixture.NormalEdges;
import org.broadbill.models.internal.growth.mixture.Stratum;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;

/** Simulates the length frequencies that fleets catch from a few year classes. */
public final class LengthSimulator {
  private static final int FIRST_YEAR = 2001;
  private static final int MOST_CLASSES = 10_000;

  /** Classes are laid out this many SDs either side of a mode. */
  private static final double REACH = 7;

  private final SimulationDesign.Resolved design;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Stratum> strata = new ArrayList<>();

  private LengthSimulator(SimulationDesign.Resolved design, UniformRandomProvider random) {
    this.design = design;
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
  }

  /**
   * The tables are "lengths" and "true_modes". The second has each year class before selection,
   * youngest first; error can unsort its means.
   */
  public static Simulated<GrowthSettings> simulate(
      GrowthSettings settings, UniformRandomProvider random) {
    SimulationDesign.Resolved design = settings.optionsOrNone().design();
    Map<String, Double> truth = new LinkedHashMap<>();
    truth.put("mu_K", design.muK());
    truth.put("mu_Linf", design.muLinf());
    design.fleets().forEach((name, fleet) -> truth.put(Variables.name("K", name), fleet.K()));
    design.fleets().forEach((name, fleet) -> truth.put(Variables.name("Linf", name), fleet.Linf()));

    var simulator = new LengthSimulator(design, random);
    design.fleets().forEach(simulator::fish);
    Table lengths = ModeTables.table("lengths.csv", "fleet,year,month,lower,count", simulator.rows);
    Table modes = ModeTables.modes("true_modes.csv", simulator.strata);
    return new Simulated<>(
        new TreeMap<>(Map.of("lengths", lengths, "true_modes", modes)),
        Collections.unmodifiableMap(truth),
        settings.fitting(lengths, List.of("year", "month"), design.classWidth()));
  }

  private void fish(String name, SimulationDesign.Fleet fleet) {
    var curve = new GrowthCurve(Expr.of(fleet.K()), Expr.of(fleet.Linf()));
    Expr t0 = Expr.of(design.t0() + design.t0Sd() * normal.sample());
    DoubleUnaryOperator lengthAt =
        age -> curve.lengthAt(Expr.of(age), t0, CurveShape.VON_BERTALANFFY).values()[0];
    for (int year = FIRST_YEAR; year < FIRST_YEAR + design.years(); year++) {
      for (int month = 1; month <= design.months(); month++) {
        sample(name, year, month, lengthAt);
      }
    }
  }

  private void sample(String fleet, int year, int month, DoubleUnaryOperator lengthAt) {
    List<Integer> firstAges = design.firstAges();
    double firstAge = firstAges.get(random.nextInt(firstAges.size())) + month / 12.0;
    SortedMap<Long, Long> counts = new TreeMap<>();
    List<Mode> modes = new ArrayList<>();
    for (int t = 0; t < design.yearClasses(); t++) {
      double age = firstAge + t;
      double mean = lengthAt.applyAsDouble(age) * StrictMath.exp(design.error() * normal.sample());
      if (mean <= 0) {
        throw new InputException(
            "The simulated fish of age %s have no length yet. Lower t0, or raise first_ages."
                .formatted(Wording.rounded(age)));
      }
      double sd = design.cv() * mean;
      int alive = (int) Math.round(design.recruits() * StrictMath.exp(-design.Z() * age));
      modes.add(new Mode(mean, sd, catchFrom(alive, mean, sd, counts)));
    }
    String padding = month < 10 && design.months() >= 10 ? "0" : "";
    strata.add(new Stratum(fleet, fleet + "-" + year + "-" + padding + month, List.copyOf(modes)));
    BigDecimal width = BigDecimal.valueOf(design.classWidth());
    counts.forEach(
        (index, count) -> {
          double lower = width.multiply(BigDecimal.valueOf(index)).doubleValue();
          rows.add(ModeTables.row(fleet, year, month, lower, count));
        });
  }

  /**
   * Adds a year class's catch to the counts: one multinomial draw, as a binomial for each class.
   */
  private int catchFrom(int alive, double mean, double sd, Map<Long, Long> counts) {
    double width = design.classWidth();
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
      double chance = edges.mass(0, 1) * selectivity((index + 0.5) * width);
      var binomial = BinomialDistribution.of(left, chance < unspent ? chance / unspent : 1);
      int caught = binomial.createSampler(random).sample();
      if (caught > 0) {
        counts.merge(index, (long) caught, Long::sum);
      }
      left -= caught;
      unspent -= chance;
    }
    return alive - left;
  }

  /** (L / peak)^shape exp(shape (1 - L / peak)). */
  private double selectivity(double length) {
    double x = length / design.peak();
    return StrictMath.pow(x * StrictMath.exp(1 - x), design.shape());
  }
}
