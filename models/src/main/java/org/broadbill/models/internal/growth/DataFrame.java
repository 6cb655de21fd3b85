package org.broadbill.models.internal.growth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;

/** Records along a dimension, whose fields are read as arrays. */
record DataFrame<T>(Dimension dimension, List<T> rows) {
  static <T> DataFrame<T> labelled(String name, List<T> rows, Function<T, String> label) {
    return new DataFrame<>(Dimension.of(name, rows.stream().map(label).toList()), rows);
  }

  /** Each is labelled by its group, and its number from 1 within that. */
  static <T> DataFrame<T> grouped(String name, List<T> rows, Function<T, String> group) {
    Map<String, Integer> seen = new HashMap<>();
    return labelled(name, rows, group.andThen(own -> own + "," + seen.merge(own, 1, Integer::sum)));
  }

  /** Each is labelled by its position. */
  static <T> DataFrame<T> numbered(String name, List<T> rows) {
    return new DataFrame<>(Dimension.range(name, 0, rows.size() - 1), rows);
  }

  Expr column(ToDoubleFunction<T> field) {
    return Expr.of(rows.stream().mapToDouble(field).toArray()).along(dimension);
  }

  /** Leads from each record to the label that one of its fields holds. */
  Lookup into(Dimension other, Function<T, ?> field) {
    return dimension.into(other, rows.stream().map(field).toList());
  }
}
