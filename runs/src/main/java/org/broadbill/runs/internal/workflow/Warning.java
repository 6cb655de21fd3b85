package org.broadbill.runs.internal.workflow;

import java.util.List;
import org.broadbill.runs.internal.config.Cell;

/** A reason to doubt a result. The package {@code wording} puts each kind into words. */
public sealed interface Warning
    permits SamplingWarning,
        AverageWarning,
        TableWarning,
        Warning.Quoted,
        Warning.InCell,
        Warning.InScenario,
        Warning.FailedScenario,
        Warning.InRefit,
        Warning.InReplicate,
        Warning.InPrior,
        Warning.RuleAppliedOnce,
        Warning.UnconvergedSource {
  /** One that comes in words already: from a model, the engine or a stored run. */
  record Quoted(String text) implements Warning {}

  /** Of one cell of a grid. */
  record InCell(Cell cell, Warning warning) implements Warning {}

  /** Of one fit of a batch. */
  record InScenario(String name, Warning warning) implements Warning {}

  /** A scenario of a batch has no results. */
  record FailedScenario(String name, String error) implements Warning {}

  /** Of one fit of a retrospective, whose data end in {@code lastYear}. */
  record InRefit(Retrospective.Variant variant, int lastYear, Warning warning) implements Warning {}

  /** Of the fit to one simulated data set. */
  record InReplicate(int number, Warning warning) implements Warning {}

  /** Of the draws from a prior that had to be sampled. */
  record InPrior(Warning warning) implements Warning {}

  /** A projection goes on for years at the F that a rule gave in this one. */
  record RuleAppliedOnce(int year) implements Warning {}

  /** The run that was projected had not converged. */
  record UnconvergedSource(String run) implements Warning {}

  static List<Warning> quoted(List<String> texts) {
    return texts.stream().<Warning>map(Quoted::new).toList();
  }
}
