package org.broadbill.core.model;

import java.util.List;

/** An expression with a name for each element, such as {@code B[1990]}. */
record Labelled(List<String> names, Expr values) {
  Labelled {
    names = List.copyOf(names);
    values = values.sized(names.size());
  }

  static List<String> indexed(String name, List<String> labels) {
    return labels.stream().map(label -> name + "[" + label + "]").toList();
  }
}
