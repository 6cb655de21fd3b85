package org.broadbill.core.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;

/** Runs a model on from its last year, with each draw's own parameters and state. */
@FunctionalInterface
public interface Projection {
  /** Biomass over its reference point is too low only below this, which is 1 less rounding. */
  double LEAST_STATUS = 1 - 1e-9;

  /** Harvest over its reference point is too high only above this, which is 1 plus rounding. */
  double MOST_PRESSURE = 1 + 1e-9;

  /**
   * The state of every draw in one year.
   *
   * @param wanted the catch that the policy asks for
   * @param taken less than that where there is not enough
   * @param status biomass over that at MSY, at the start of the year
   * @param pressure the harvest rate over that at MSY
   * @param others what else the model has, by name: the harvest rate H, and such as F or recruits
   */
  record Year(
      int year,
      Expr wanted,
      Expr taken,
      Expr biomass,
      Expr status,
      Expr pressure,
      Map<String, Expr> others) {
    /** With no other quantities. */
    public Year(int year, Expr wanted, Expr taken, Expr biomass, Expr status, Expr pressure) {
      this(year, wanted, taken, biomass, status, pressure, Map.of());
    }

    /** The other quantities as numbers, one a draw. */
    public Map<String, double[]> otherValues(int draws) {
      Map<String, double[]> values = new TreeMap<>();
      others.forEach((name, each) -> values.put(name, each.sized(draws).values()));
      return values;
    }

    /** Each part as numbers, one a draw, in the order above. */
    public List<double[]> values(int draws) {
      return Stream.of(wanted, taken, biomass, status, pressure)
          .map(part -> part.sized(draws).values())
          .toList();
    }
  }

  /** Process errors: none, or with this correlation between one year and the next. */
  record Noise(boolean present, double autocorrelation) {}

  /** Sentences that say what B, H and their values at MSY stand for, if that is not plain. */
  default List<String> meanings() {
    return List.of();
  }

  /**
   * The model's last year as it was fitted, then one year for each policy, from one chain of draws
   * of its unknowns.
   */
  List<Year> run(Draws unknowns, List<Policy> policies, Noise noise, UniformRandomProvider random);

  /**
   * All that is to happen after the data.
   *
   * @param lastYear the policy of the model's last year, which must be {@link #lastYearIsOpen open}
   * @param interim one for each year before the policies start
   * @param recruitYears those whose recruits are drawn again; none to follow the model's own
   *     process
   */
  record Plan(
      Optional<Policy> lastYear,
      List<Policy> interim,
      List<Policy> policies,
      Noise noise,
      List<Integer> recruitYears) {
    /** Just a policy a year. */
    public static Plan of(List<Policy> policies, Noise noise) {
      return new Plan(Optional.empty(), List.of(), policies, noise, List.of());
    }

    /** The policy of each year after the model's last. */
    public List<Policy> yearly() {
      return Stream.concat(interim.stream(), policies.stream()).toList();
    }
  }

  /** Some draws, ready to be run on under any number of plans. */
  @FunctionalInterface
  interface Future {
    /** The model's last year, then one year for each of the plan's. */
    List<Year> run(Plan plan, UniformRandomProvider random);
  }

  /** Does once the work that all plans share. It takes one chain of draws of the unknowns. */
  default Future from(Draws unknowns) {
    return (plan, random) -> run(unknowns, plan.yearly(), plan.noise(), random);
  }

  /** Whether the last year has no catch yet, so that a plan may set it. */
  default boolean lastYearIsOpen() {
    return false;
  }

  /** Whether a plan may name years of recruits. */
  default boolean hasRecruits() {
    return false;
  }

  /** The first year for which advice is wanted, if the model's settings name one. */
  default OptionalInt adviceYear() {
    return OptionalInt.empty();
  }

  /** Warnings about a plan, each a whole sentence. */
  default List<String> doubts(Plan plan) {
    return List.of();
  }

  /** Reference points that the fit does not report, by name, each with a value a draw. */
  default Map<String, double[]> referencePoints(Draws unknowns) {
    return Map.of();
  }
}
