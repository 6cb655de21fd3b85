package org.broadbill.models.internal.bugs.unroll;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The values of the loops round a statement, the innermost first. */
record Counters(String name, double value, @Nullable Counters outer) {
  static final Counters NONE = new Counters("", 0, null);

  Counters with(String inner, double at) {
    return new Counters(inner, at, this);
  }

  OptionalDouble find(String wanted) {
    for (Counters each = this; each != null; each = each.outer) {
      if (each.name.equals(wanted)) {
        return OptionalDouble.of(each.value);
      }
    }
    return OptionalDouble.empty();
  }
}
