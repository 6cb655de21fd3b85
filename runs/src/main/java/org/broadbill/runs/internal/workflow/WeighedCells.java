package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Weights;

/**
 * The cells of a grid with their weights.
 *
 * @param weights each kind that could be found: only the prior weights, if the cells' data differ
 * @param used the kind behind the average
 */
public record WeighedCells(
    List<CellResult> cells,
    Map<Weighting, Weights> weights,
    Weighting used,
    List<Warning> warnings,
    Definitions definitions) {
  static WeighedCells of(Posteriors posteriors, Comparability comparability, Weighting wanted) {
    List<CellResult> cells = posteriors.results();
    double[] prior = posteriors.each(result -> result.cell().point().priorWeight());
    Map<Weighting, Weights> weights =
        new HashMap<>(Map.of(Weighting.PRIOR, Weights.equalTo(prior)));
    List<Warning> warnings = new ArrayList<>();
    if (comparability.sameData()) {
      weights.put(Weighting.BIC, posteriors.bic(prior));
      weights.put(
          Weighting.BIC_PER_DRAW,
          Weights.bicPerDraw(
              cells.stream().map(result -> result.deviance().of(Model.DEVIANCE)).toList(),
              posteriors.each(CellResult::penalty),
              prior));
      weights.put(
          Weighting.STACKING,
          Weights.stacking(cells.stream().map(CellResult::loo).toList(), prior));
      comparability
          .whyNoEvidence()
          .ifPresentOrElse(
              why -> warnings.add(new AverageWarning.NoEvidence(why)),
              () -> weights.put(Weighting.EVIDENCE, posteriors.evidence(prior)));
      weights.values().removeIf(kind -> Double.isNaN(kind.of(0)));
      if (!weights.containsKey(wanted)) {
        warnings.add(new AverageWarning.TooFewDraws(wanted));
      }
      int unreliable =
          cells.stream().mapToInt(result -> result.loo().unreliable()).max().orElseThrow();
      if (wanted == Weighting.STACKING && unreliable > 0) {
        warnings.add(new AverageWarning.StackingInDoubt(unreliable));
      }
    } else {
      warnings.add(
          new AverageWarning.Incomparable(cells.get(0).cell().model().observations().isEmpty()));
    }
    return new WeighedCells(
        cells,
        weights,
        weights.containsKey(wanted) ? wanted : Weighting.PRIOR,
        List.copyOf(warnings),
        Definitions.of(cells.stream().map(CellResult::cell).toList()));
  }

  /** Whether their likelihoods compare. */
  public boolean sameData() {
    return warnings.stream().noneMatch(AverageWarning.Incomparable.class::isInstance);
  }

  public Weights inUse() {
    return requireNonNull(weights.get(used));
  }

  /** The names that every cell's model has, with one meaning. */
  List<String> common(Function<Model, List<String>> names) {
    Set<String> common = new LinkedHashSet<>(names.apply(cells.get(0).cell().model()));
    cells.forEach(result -> common.retainAll(Set.copyOf(names.apply(result.cell().model()))));
    return common.stream().filter(definitions::agreeOn).toList();
  }
}
