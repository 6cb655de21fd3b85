package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Projection.Plan;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.config.Cell;

/** Runs the draws of a fit on under any plan. Every plan meets the same process errors. */
final class Outlook {
  /** Of a {@link Projection.Year}, in its order. */
  static final List<String> VARIABLES = List.of("wanted", "catch", "B", "B_Bmsy", "H_Hmsy");

  private static final Projection.Noise QUIET = new Projection.Noise(false, 0);

  /** An optimum has few draws, so a fractile takes each with so many sets of process errors. */
  private static final int REPEATS = 16;

  private final Fitted fitted;
  private final long seed;
  private final Map<Integer, Runner> runners = new HashMap<>();
  private final Optional<Runner> ofCentre;

  private interface Runner {
    Draws run(Plan plan, UniformRandomProvider random);
  }

  Outlook(Fitted fitted, long seed) {
    this.fitted = fitted;
    this.seed = seed;
    fitted
        .parts()
        .forEach(part -> runners.put(part.cell().number(), runner(part.cell(), part.unknowns())));
    ofCentre =
        fitted
            .parts()
            .get(0)
            .centre()
            .filter(mode -> fitted.parts().size() == 1)
            .map(mode -> runner(fitted.main(), mode));
  }

  static Projection projection(Cell cell) {
    return cell.analysis()
        .projection()
        .orElseThrow(
            () ->
                new InputException(
                    "The "
                        + cell.family().name()
                        + " model has no future to project. Name a fit of a stock assessment model."));
  }

  /** Every variable of every year, as name[year]. */
  Draws draws(Plan plan) {
    Workers.stopIfCancelled();
    UniformRandomProvider random = random();
    return fitted.join(part -> requireNonNull(runners.get(part.cell().number())).run(plan, random));
  }

  /** The median of each variable by its name; for an optimum, its value there without noise. */
  ToDoubleFunction<String> medians(Plan plan) {
    Draws all =
        ofCentre.map(centre -> centre.run(quiet(plan), random())).orElseGet(() -> draws(plan));
    return name -> all.has(name) ? Spread.of(all.of(name)).median() : Double.NaN;
  }

  /** Of a positive variable. For an optimum it is that of the lognormal about its value there. */
  double fractile(Plan plan, String name, double probability) {
    if (ofCentre.isEmpty()) {
      return Spread.of(draws(plan).of(name)).quantile(probability);
    }
    UniformRandomProvider random = random();
    Runner spread = byDeltaMethod(fitted.parts().get(0));
    double[] logs =
        Stream.generate(() -> spread.run(plan, random).of(name)[0])
            .limit(REPEATS)
            .flatMapToDouble(Arrays::stream)
            .map(StrictMath::log)
            .filter(Double::isFinite)
            .toArray();
    double sd = logs.length == 0 ? 0 : Math.sqrt(StatUtils.variance(logs));
    return medians(plan).applyAsDouble(name)
        * StrictMath.exp(
            sd * NormalDistribution.of(0, 1).inverseCumulativeProbability(probability));
  }

  private UniformRandomProvider random() {
    return Streams.of(seed, 0, 1).get(0);
  }

  /**
   * The delta method goes only through the estimates. Process errors act in full, at the optimum.
   * It serves for one year of a rate of fishing, and would hide a collapse under a constant catch.
   */
  private static Runner byDeltaMethod(Fitted.Part part) {
    if (!part.isLinear()) {
      return runner(part.cell(), part.unknowns());
    }
    Draws mode = part.centre().orElseThrow();
    Runner near = runner(part.cell(), Linearised.near(part.cell().model(), part.unknowns(), mode));
    Runner centre = runner(part.cell(), mode);
    Runner noisy = runner(part.cell(), DrawRows.at(mode, new int[part.size()]));
    return (plan, random) ->
        Linearised.widened(
            near.run(quiet(plan), random),
            centre.run(quiet(plan), random),
            noisy.run(plan, random),
            name -> true);
  }

  private static Runner runner(Cell cell, Draws unknowns) {
    Projection.Future future = projection(cell).from(unknowns);
    return (plan, random) -> {
      Map<String, double[][]> all = new LinkedHashMap<>();
      for (Projection.Year year : future.run(plan, random)) {
        Iterator<double[]> values = year.values(unknowns.iterations()).iterator();
        VARIABLES.forEach(
            name -> all.put(Variables.name(name, year.year()), new double[][] {values.next()}));
        year.otherValues(unknowns.iterations())
            .forEach(
                (name, own) -> all.put(Variables.name(name, year.year()), new double[][] {own}));
      }
      return new Draws(List.copyOf(all.keySet()), all.values().toArray(double[][][]::new));
    };
  }

  private static Plan quiet(Plan plan) {
    return new Plan(plan.lastYear(), plan.interim(), plan.policies(), QUIET, plan.recruitYears());
  }
}
