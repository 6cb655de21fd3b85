package org.broadbill.core.model;

import java.util.Arrays;
import java.util.List;

/**
 * For each label of one dimension, a label of another. {@link Dimension#into} makes one; {@link
 * Expr#at(Lookup...)} reads through it, and {@link Expr#sumBy(Lookup...)} adds up by it.
 */
public final class Lookup {
  final Dimension from;
  final Dimension to;
  private final int[] positions;

  Lookup(Dimension from, Dimension to, List<?> labels) {
    if (labels.size() != from.size()) {
      throw new IllegalArgumentException(
          from + " needs " + from.size() + " labels of " + to.name() + ", not " + labels.size());
    }
    this.from = from;
    this.to = to;
    this.positions = labels.stream().mapToInt(to::position).toArray();
  }

  /** Where each label leads on an array's own dimension, which may hold more or fewer labels. */
  int[] positionsOn(Dimension own) {
    int[] found = positions.clone();
    if (!own.equals(to)) {
      Arrays.setAll(found, i -> own.position(to.labels().get(positions[i])));
    }
    return found;
  }
}
