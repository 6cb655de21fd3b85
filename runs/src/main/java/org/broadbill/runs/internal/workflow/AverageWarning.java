package org.broadbill.runs.internal.workflow;

import java.util.List;

/** A fault in the weights or the average of several models. */
public sealed interface AverageWarning extends Warning {
  /** There are no evidence weights. */
  record NoEvidence(String reason) implements AverageWarning {}

  /** The draws are too few for the weights that were asked for. */
  record TooFewDraws(Weighting wanted) implements AverageWarning {}

  /** Pareto k is too high for up to so many observations a model. */
  record StackingInDoubt(int observations) implements AverageWarning {}

  /** The cells' likelihoods do not compare, since they fit other observations or none. */
  record Incomparable(boolean noObservations) implements AverageWarning {}

  /** Some variables have no average, since their meanings differ. */
  record NotAveraged(Definitions.Conflict conflict, ModelAverage.Members members)
      implements AverageWarning {}

  /** The average leaves out variables that some cells lack. */
  record LeftOut(List<String> variables) implements AverageWarning {}

  /** So many further cells have warnings of their own. */
  record MoreCells(int count) implements AverageWarning {}

  /** One pool may not have served all the cells. */
  record PoolInDoubt() implements AverageWarning {}

  /** One of the runs compared had not converged. */
  record UnconvergedRun() implements AverageWarning {}

  /** The objectives behind some AIC weights hold priors. */
  record PriorsInAic() implements AverageWarning {}
}
