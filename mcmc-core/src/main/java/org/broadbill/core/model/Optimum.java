package org.broadbill.core.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Draws;

/**
 * What {@link Model#optimize} found: the lowest optimum that a start converged to, or else the
 * lowest point at which one stopped.
 *
 * @param estimates in the order of {@link Model#variables()}, without those that are drawn at
 *     random
 * @param objective the negative log marginal density of the parameters in the sampled coordinates,
 *     Jacobians included
 * @param maxGradient the largest absolute element of its gradient
 * @param optima the distinct ones, lowest first; empty if no start converged
 * @param warnings why it has not converged, or what the other starts say against it
 * @param approximation one chain of draws of the unknowns from the normal about a converged optimum
 */
public record Optimum(
    List<Estimate> estimates,
    double objective,
    double maxGradient,
    List<Local> optima,
    List<String> warnings,
    Optional<Draws> approximation) {

  /** A value is NaN where it does not exist, and a standard error also without convergence. */
  public record Estimate(String variable, double value, double se) {}

  /** A local optimum, and how many starts reached it. */
  public record Local(double objective, int starts) {}

  public Optimum {
    estimates = List.copyOf(estimates);
    optima = List.copyOf(optima);
    warnings = List.copyOf(warnings);
  }

  /** Whether any start reached a smooth optimum. */
  public boolean converged() {
    return !optima.isEmpty();
  }

  /** The estimate of each variable, by name. */
  public ToDoubleFunction<String> values() {
    return values(estimates);
  }

  /** The same for any estimates; NaN for a variable that has none. */
  public static ToDoubleFunction<String> values(List<Estimate> estimates) {
    Map<String, Double> values = new HashMap<>();
    estimates.forEach(each -> values.put(each.variable, each.value));
    return name -> values.getOrDefault(name, Double.NaN);
  }
}
