package org.broadbill.models.internal.bugs.unroll;

import java.util.List;
import java.util.Optional;
import org.broadbill.core.Variables;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.input.Statement;

/** One pass of a relation through its loops. */
final class Definition {
  final Statement.Relation relation;
  final Counters counters;
  final NodeArray array;

  /** The indices in each dimension; empty for a blank. */
  final List<Optional<int[]>> indices;

  boolean begun;
  boolean done;

  Definition(
      Statement.Relation relation,
      Counters counters,
      NodeArray array,
      List<Optional<int[]>> indices) {
    this.relation = relation;
    this.counters = counters;
    this.array = array;
    this.indices = indices;
  }

  Place place() {
    return relation.target().place();
  }

  /** Whether it names no index, and so defines all of its array. */
  boolean isWhole() {
    return indices.stream().allMatch(Optional::isEmpty);
  }

  /** As mu[3] or p[2,1:4]. */
  String name() {
    return Variables.name(
        array.name,
        indices.stream()
            .map(
                each ->
                    each.map(at -> at.length == 1 ? "" + at[0] : at[0] + ":" + at[at.length - 1])
                        .orElse(""))
            .toArray());
  }

  /** An evaluation must wait for these, and then start again. */
  static final class Awaited extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient List<Definition> definitions;

    Awaited(List<Definition> definitions) {
      super(null, null, false, false);
      this.definitions = definitions;
    }
  }
}
