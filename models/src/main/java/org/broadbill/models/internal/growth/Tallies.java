package org.broadbill.models.internal.growth;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.models.internal.growth.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.GrowthTables.Layout;
import org.broadbill.models.internal.growth.Histogram.SizeClass;
import org.broadbill.models.internal.growth.Labels.StratumKey;
import org.jspecify.annotations.Nullable;

/**
 * The counts of a table of lengths by stratum, whatever its layout. Where a class is known by one
 * number, {@code label} says which, and both its edges hold that number.
 */
record Tallies(Layout layout, @Nullable ClassLabel label, Map<StratumKey, List<SizeClass>> strata) {

  Stream<SizeClass> all() {
    return strata.values().stream().flatMap(List::stream);
  }
}
