package org.broadbill.models.internal.projection;

import org.broadbill.core.model.Expr;

/**
 * A stock at the start of a future year, before its fishing is set: what a model gives the {@link
 * Projector}. The level of fishing is on the model's own scale, such as F at the most fished age.
 */
public interface ProjectedStock {
  /** B / Bmsy, as a control rule sees it. */
  Expr status();

  /** What this year's policy may be a multiple of. */
  PolicyBases bases();

  /** The catch that a level of fishing asks for. It is 0 at 0, and rises ever less steeply. */
  Expr catchAt(Expr level);

  /** The most fishing that is tried for a catch. */
  double highestLevel();

  /** The level at which the harvest rate, as the model reports it, is H. */
  default Expr levelAtRate(Expr H) {
    return H;
  }

  /** The harvest rate at which the year would start if nothing changed, given last year's. */
  default Expr statusQuo(Expr lastRate) {
    return lastRate;
  }

  /** The level that takes a catch. A model that has a formula for it need not search. */
  default Expr levelTaking(Expr wanted) {
    return Newton.climb(this::catchAt, wanted, highestLevel());
  }

  /** The year, fished at a level. */
  FishedYear fishedAt(Expr level);
}
