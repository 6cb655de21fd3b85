package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;
import org.broadbill.diagnostics.Overlap;
import org.broadbill.diagnostics.PowerScaling;
import org.broadbill.diagnostics.internal.PriorInfluence;
import org.broadbill.diagnostics.internal.PriorInfluence.Leading;

/**
 * How much one variable of a fit owes to the priors, and how much to the data.
 *
 * @param overlap of its prior and its posterior; NaN unless it has a proper prior
 * @param prior its sensitivity to a power of all the priors
 * @param likelihood its sensitivity to a power of the likelihood
 * @param priorPull how far stronger priors move its mean, in SDs
 * @param likelihoodPull the same for a stronger likelihood
 * @param leading the prior that moves it most
 * @param distance of its posterior from the centre of its own prior, in that prior's SDs
 */
public record Sensitivity(
    String variable,
    double overlap,
    double prior,
    double likelihood,
    double priorPull,
    double likelihoodPull,
    Optional<Leading> leading,
    double distance,
    Cause cause) {

  /** In a normal model, a prior with a shift below this has under 4% of the weight. */
  private static final double SLIGHT = 0.2;

  /** What shapes a variable's posterior. */
  public enum Cause {
    UNKNOWN,
    INSENSITIVE,
    BOTH,
    CONFLICT,
    PRIOR_DOMINATES
  }

  /** For the headlines and the free parameters, from draws of all the model's variables. */
  static List<Sensitivity> of(Model model, Draws variables) {
    PowerScaling priors =
        PowerScaling.of(model.derive(variables, List.of(Model.LOG_PRIOR)).of(Model.LOG_PRIOR));
    PowerScaling likelihood =
        PowerScaling.of(
            Arrays.stream(variables.of(Model.DEVIANCE))
                .map(chain -> Arrays.stream(chain).map(deviance -> -deviance / 2).toArray())
                .toArray(double[][]::new));
    PriorInfluence influence = new PriorInfluence(List.of(model), variables);
    List<String> conflicts = influence.conflicts();
    List<Sensitivity> rows = new ArrayList<>();
    for (String name : variables.names()) {
      Prior prior = model.priors().getOrDefault(name, model.beliefs().get(name));
      if (prior == null ? model.headlines().containsKey(name) : !prior.isFixed()) {
        double[][] draws = variables.of(name);
        double overlap = prior == null ? Double.NaN : Overlap.of(draws, prior::probabilityBelow);
        Optional<Leading> leading = influence.leading(name);
        rows.add(
            new Sensitivity(
                name,
                overlap,
                priors.sensitivity(draws),
                likelihood.sensitivity(draws),
                priors.pull(draws),
                likelihood.pull(draws),
                leading,
                influence.distance(name),
                diagnose(name, leading, conflicts)));
      }
    }
    return rows;
  }

  private static Cause diagnose(String name, Optional<Leading> found, List<String> conflicts) {
    if (found.isEmpty()) {
      return Cause.UNKNOWN;
    }
    Leading leading = found.get();
    if (conflicts.contains(name) || (leading.dominates() && conflicts.contains(leading.prior()))) {
      return Cause.CONFLICT;
    }
    if (leading.dominates()) {
      return Cause.PRIOR_DOMINATES;
    }
    return Math.abs(leading.shift()) < SLIGHT ? Cause.INSENSITIVE : Cause.BOTH;
  }
}
