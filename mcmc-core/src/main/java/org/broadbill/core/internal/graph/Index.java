package org.broadbill.core.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** For each element of one array, a position in another of {@code range} elements. */
public final class Index {
  final int[] positions;
  final int range;

  /** Whether every position occurs, and some more than once. */
  final boolean repeatsAll;

  public Index(int[] positions, int range) {
    var seen = new BitSet();
    for (int position : positions) {
      seen.set(Objects.checkIndex(position, range));
    }
    this.positions = positions.clone();
    this.range = range;
    this.repeatsAll = positions.length > range && seen.cardinality() == range;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Index that
        && range == that.range
        && Arrays.equals(positions, that.positions);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(positions);
  }
}
