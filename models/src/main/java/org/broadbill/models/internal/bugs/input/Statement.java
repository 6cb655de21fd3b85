package org.broadbill.models.internal.bugs.input;

import java.util.List;
import java.util.Optional;

/** A statement of the BUGS language. */
public sealed interface Statement {
  /** Its body stands once for each of the values. */
  record Loop(Place place, String counter, Syntax values, List<Statement> body)
      implements Statement {}

  /** A statement that defines nodes. */
  sealed interface Relation extends Statement {
    Syntax.Reference target();
  }

  /** With {@code <-}. A link on the left has become its inverse on the right. */
  record Assignment(Syntax.Reference target, Syntax value) implements Relation {}

  /** With {@code ~}. */
  record Stochastic(Syntax.Reference target, Syntax.Call law, Optional<Limits> limits)
      implements Relation {
    /** T(lower, upper) if they truncate, and else WinBUGS's I or C. */
    public record Limits(
        Place place, boolean truncate, Optional<Syntax> lower, Optional<Syntax> upper) {}
  }
}
