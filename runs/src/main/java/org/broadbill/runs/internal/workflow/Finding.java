package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.Optional;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.Projection;

/**
 * What a reader of sound results should bear in mind. The package {@code wording} puts each kind
 * into words.
 */
public sealed interface Finding {
  /** One that a model has put into words. */
  record Remark(String text) implements Finding {}

  /** The headlines whose means an axis of a grid moves by more than a posterior SD. */
  record AxisEffect(String axis, List<Move> moves) implements Finding {}

  /** The series whose residuals keep their sign for too long. */
  record FailedRunsTests(List<SeriesResiduals> series) implements Finding {}

  /**
   * A prior that the data oppose.
   *
   * @param distance of the posterior from the prior's centre, in the prior's SDs
   * @param moved the headlines that rest on it
   */
  record PriorConflict(String name, Prior prior, double median, double distance, List<String> moved)
      implements Finding {}

  /** Variables that do not exist in some draws. */
  record Undefined(List<String> names) implements Finding {}

  /** The rest of the priors in conflict. */
  record MoreConflicts(List<String> names) implements Finding {}

  /** The medians that rest on a prior, and where raising it by one of its SDs would take them. */
  record Reliance(String prior, List<Move> moves) implements Finding {}

  /** One of the model's cautions is likely enough to matter. */
  record Caution(String statement, double probability, String advice) implements Finding {}

  /** One of the model's cautions holds at the optimum. */
  record CautionAtMode(String statement, String advice) implements Finding {}

  /** The optimum is that of the likelihood alone. */
  record MaximumLikelihood() implements Finding {}

  /** Variables that are drawn at random, and so have no estimate at an optimum. */
  record NotEstimated(List<String> variables) implements Finding {}

  /** Series that no peel could forecast. */
  record NoForecasts(List<String> series) implements Finding {}

  /** What a projection starts from. */
  record ProjectedFrom(int draws, String run, int lastYear, Projection.Noise noise)
      implements Finding {}

  /** The year in which a projection's policies start, and the catches before it. */
  record PoliciesStart(int year, List<Policy> interim) implements Finding {}

  /** A last year that has no catch yet, and the policy that was given for it. */
  record OpenYear(int year, Optional<Policy> given) implements Finding {}

  /** The conditions of the acceptance checklist that are not met. */
  record Checklist(List<Analysis.Criterion> failed) implements Finding {}

  /** So many runs of a batch have findings of their own. */
  record InRuns(int count) implements Finding {}

  /** The scenarios of a batch end in different years. */
  record LastYearsDiffer(int earliest, int latest) implements Finding {}

  /** Headlines that have one name in the scenarios of a batch, and different meanings. */
  record UnlikeHeadlines(List<String> names) implements Finding {}

  /** A change in one variable. */
  record Move(String variable, double from, double to) {}

  static List<Finding> remarks(List<String> texts) {
    return texts.stream().<Finding>map(Remark::new).toList();
  }
}
