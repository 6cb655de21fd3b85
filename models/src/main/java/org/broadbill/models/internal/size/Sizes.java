package org.broadbill.models.internal.size;

import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.jspecify.annotations.Nullable;

/** The size classes, by their edges. */
record Sizes(List<Double> breaks) {
  int count() {
    return breaks.size() - 1;
  }

  double midpoint(int l) {
    return (breaks.get(l) + breaks.get(l + 1)) / 2;
  }

  Expr midpoints() {
    return Expr.of(IntStream.range(0, count()).mapToDouble(this::midpoint).toArray());
  }

  /** Each class by its lower edge. */
  List<String> labels() {
    return breaks.stream().limit(count()).map(Wording::exact).toList();
  }

  double range() {
    return breaks.get(count()) - breaks.get(0);
  }

  /** The class that starts at a size which a setting names. */
  int startingAt(@Nullable Double size, String key) {
    int l = size == null ? -1 : breaks.indexOf(size);
    if (l < 0 || l == count()) {
      throw InputException.atKey(
          key, "no class starts at that size. Choose from " + String.join(", ", labels()) + ".");
    }
    return l;
  }
}
