package org.broadbill.models.internal.age;

import java.util.List;
import org.broadbill.core.model.Expr;

/** The two averages of F over a range of ages. */
enum MeanF {
  /** Babyn's: the sum of N F over the sum of N. It moves with the age structure. */
  WEIGHTED("Fbar", "numbers-weighted"),
  /** That of ICES, in which each age counts alike. */
  PLAIN("Fbar_plain", "plain");

  final String variable;
  private final String adjective;

  MeanF(String variable, String adjective) {
    this.variable = variable;
    this.adjective = adjective;
  }

  /** For each column of N and F, from the first to the last of two ages. */
  Expr of(Cohorts cohorts, Expr N, Expr F, Extent extent, List<Integer> ages) {
    int from = ages.get(0) - extent.firstAge();
    int to = ages.get(1) - extent.firstAge() + 1;
    return switch (this) {
      case WEIGHTED ->
          cohorts
              .total(cohorts.rows(N.times(F), from, to))
              .over(cohorts.total(cohorts.rows(N, from, to)));
      case PLAIN -> cohorts.total(cohorts.rows(F, from, to)).over(to - from);
    };
  }

  String meaning(List<Integer> ages) {
    return adjective + " mean F at ages " + ages.get(0) + " to " + ages.get(1);
  }
}
