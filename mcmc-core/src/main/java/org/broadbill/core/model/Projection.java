package org.broadbill.core.model;

import java.util.List;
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
   */
  record Year(int year, Expr wanted, Expr taken, Expr biomass, Expr status, Expr pressure) {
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
}
