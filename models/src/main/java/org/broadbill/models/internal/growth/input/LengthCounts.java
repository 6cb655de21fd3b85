package org.broadbill.models.internal.growth.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.models.internal.growth.input.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.input.GrowthTables.Layout;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.jspecify.annotations.Nullable;

/**
 * The counts of a table of lengths by stratum, whatever its layout. Where a class is known by one
 * number, {@code label} says which, and both its edges hold that number.
 */
record LengthCounts(
    Layout layout, @Nullable ClassLabel label, Map<StratumKey, List<SizeClass>> strata) {
  LengthCounts(Layout layout, @Nullable ClassLabel label) {
    this(layout, label, new HashMap<>());
  }

  /** The classes of a stratum, to add to. */
  List<SizeClass> of(StratumKey key) {
    return strata.computeIfAbsent(key, first -> new ArrayList<>());
  }

  Stream<SizeClass> all() {
    return strata.values().stream().flatMap(List::stream);
  }

  boolean isWide() {
    return layout == Layout.CLASS_COLUMNS || layout == Layout.CLASS_ROWS;
  }
}
