package org.broadbill.models.internal.growth;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.broadbill.core.model.Expr;

/**
 * The fleets, or other groups, and the growth of each.
 *
 * @param pooled whether they vary about a species mean; if not, there is one and it is the species
 */
record GrowthGroups(List<String> names, boolean pooled, Expr K, Expr Linf) {
  /** So many groups say too little of their spread to fix a species mean. */
  static final int FEW = 2;

  /** The position of each item's fleet. */
  <T> int[] of(List<T> items, Function<T, String> fleet) {
    return items.stream()
        .map(fleet)
        .mapToInt(name -> Collections.binarySearch(names, name))
        .toArray();
  }
}
