package org.broadbill.runs.internal.wording;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.broadbill.runs.internal.workflow.AverageWarning;
import org.broadbill.runs.internal.workflow.Definitions;
import org.broadbill.runs.internal.workflow.GridFit;
import org.broadbill.runs.internal.workflow.ModelAverage;

/** The words for faults in the weights or the average of several models. */
public final class AverageText {
  /** Meanings that a sentence lists; the rest are counted. */
  private static final int MOST_NAMED = 3;

  private AverageText() {}

  static String of(AverageWarning warning) {
    if (warning instanceof AverageWarning.NoEvidence none) {
      return "There are no evidence weights: " + none.reason();
    }
    if (warning instanceof AverageWarning.TooFewDraws few) {
      return "These draws are too few to give "
          + few.wanted().label()
          + " weights, so the average uses the prior weights. Sample for longer.";
    }
    if (warning instanceof AverageWarning.StackingInDoubt doubt) {
      return "The stacking weights are in doubt: Pareto k is too high for up to "
          + doubt.observations()
          + " observations a model. Look for outliers, or use other weights.";
    }
    if (warning instanceof AverageWarning.Incomparable cells) {
      return (cells.noObservations()
              ? "The cells fit no observations"
              : "The cells do not all have the same data")
          + ", so their likelihoods do not compare. Their weights by likelihood are left empty, and the average uses the prior weights.";
    }
    if (warning instanceof AverageWarning.PriorsInAic) {
      return "These objectives hold the priors, so AIC weighs those too. It is a sound guide only among models whose priors are alike.";
    }
    if (warning instanceof AverageWarning.NotAveraged unlike) {
      return of(unlike.conflict(), unlike.members())
          + switch (unlike.members()) {
            case RUNS -> " Each run's own folder has its values.";
            case CELLS ->
                " 'broadbill export --cell' gives each cell's values, and grid.csv those of the headlines.";
          };
    }
    if (warning instanceof AverageWarning.LeftOut partial) {
      return "The average leaves out %s variables that some cells lack, such as %s."
          .formatted(partial.variables().size(), partial.variables().get(0));
    }
    if (warning instanceof AverageWarning.MoreCells more) {
      return more.count()
          + " more cells have such warnings. See their columns rhat, ess_bulk, divergent and converged.";
    }
    return warning instanceof AverageWarning.PoolInDoubt
        ? "The cells were sampled as one pool. If their priors lie far apart, use --method cells."
        : "This run has not converged. Fit it again for longer.";
  }

  /** Why some variables have no average. */
  public static String of(Definitions.Conflict conflict, ModelAverage.Members members) {
    String member = members == ModelAverage.Members.RUNS ? " in run " : " in cell ";
    Set<String> seen = new HashSet<>();
    List<String> named = new ArrayList<>();
    for (Map.Entry<Integer, String> meaning : conflict.meanings().entrySet()) {
      if (seen.add(meaning.getValue()) && seen.size() <= MOST_NAMED) {
        named.add(meaning.getValue() + member + meaning.getKey());
      }
    }
    if (seen.size() > MOST_NAMED) {
      named.add("has " + seen.size() + " meanings in all");
    }
    String last = named.remove(named.size() - 1);
    return "%s not averaged: %s is %s and %s."
        .formatted(
            String.join(", ", conflict.names()) + (conflict.names().size() == 1 ? " is" : " are"),
            conflict.names().size() == 1 ? "it" : "each",
            String.join(", ", named),
            last);
  }

  /** The verdict on a grid in which cells failed. */
  public static String of(GridFit.Incomplete grid) {
    return "INCOMPLETE: %s of %s cells failed, so there are no weights and no average. grid.csv and 'broadbill export --cell' give the others."
        .formatted(grid.warnings().size(), grid.warnings().size() + grid.finished().size());
  }
}
