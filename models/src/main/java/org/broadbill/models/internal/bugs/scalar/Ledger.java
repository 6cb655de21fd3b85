package org.broadbill.models.internal.bugs.scalar;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.broadbill.models.internal.bugs.input.Place;

/** The numbers that a model has made, and the work that it may still ask for. */
public final class Ledger {
  private static final int MOST_SCALARS = 1_000_000;
  private static final long MOST_WORK = 12_000_000;

  private final Map<Scalar, Scalar> made = new HashMap<>();
  private final Map<List<Scalar>, Matrices.Factors> factored = new HashMap<>();
  private long work;

  /** The arithmetic of one place in the file. */
  public Maker at(Place place) {
    return new Maker(this, place, Scalar.of(1));
  }

  /** Counts loops, elements read and operands. */
  public void spend(long amount, Place place) {
    work += amount;
    if (work > MOST_WORK || made.size() > MOST_SCALARS) {
      throw place.fault(
          "with its loops written out, the model passes the limit of %s operations, or of %s elements read. Use fewer data, or add up the rows that are alike.",
          MOST_SCALARS, MOST_WORK);
    }
  }

  /** The one that is equal to it, or else what it turns out to be. */
  Scalar first(Scalar scalar, UnaryOperator<Scalar> settled) {
    spend(scalar.operands().size(), scalar.place());
    return made.computeIfAbsent(scalar, settled);
  }

  Map<List<Scalar>, Matrices.Factors> factored() {
    return factored;
  }
}
