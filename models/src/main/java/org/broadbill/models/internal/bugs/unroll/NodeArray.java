package org.broadbill.models.internal.bugs.unroll;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.broadbill.models.internal.bugs.input.DataArray;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.input.Shaped;
import org.broadbill.models.internal.bugs.input.Statement;
import org.broadbill.models.internal.bugs.scalar.Ledger;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/** A variable: its data, the relations that define its other elements, and their values. */
public final class NodeArray {
  public final String name;

  final @Nullable DataArray data;

  /** A relation that has yet to give it its shape. */
  @Nullable Definition shaper;

  /** Whether an expression reads any of it. */
  boolean read;

  private Shaped shape = Shaped.of(0);
  private @Nullable Scalar[] values = {};
  private @Nullable Definition[] definers = {};

  NodeArray(String name, @Nullable DataArray data) {
    this.name = name;
    this.data = data;
    if (data != null) {
      shape(data.shape());
    }
  }

  void shape(Shaped extents) {
    shape = extents;
    shaper = null;
    values = new Scalar[extents.size()];
    definers = new Definition[extents.size()];
  }

  public Shaped shape() {
    if (shaper != null) {
      throw new Definition.Awaited(List.of(shaper));
    }
    return shape;
  }

  public String name(int offset) {
    return shape.name(name, offset);
  }

  /** NaN if the data have none. */
  double datum(int offset) {
    return data == null ? Double.NaN : data.at(offset);
  }

  /** Null if it is not defined, or not yet worked out. */
  public @Nullable Scalar value(int offset) {
    if (values[offset] == null && !Double.isNaN(datum(offset))) {
      values[offset] = Scalar.of(datum(offset));
    }
    return values[offset];
  }

  void set(int offset, Scalar value) {
    values[offset] = value;
  }

  @Nullable Definition definer(int offset) {
    return definers[offset];
  }

  void claim(int offset, Definition definition) {
    Definition other = definers[offset];
    if (other != null) {
      throw definition
          .place()
          .fault(
              "%s is defined on line %s too. Define each element once, and check the indices of the loops.",
              name(offset), other.place().line());
    }
    if (definition.relation instanceof Statement.Assignment && !Double.isNaN(datum(offset))) {
      throw definition
          .place()
          .fault(
              "%s is in the data, so <- cannot set it. Remove one of the two, or write NA in the data.",
              name(offset));
    }
    definers[offset] = definition;
  }

  /** Some elements, and the shape that they make. */
  record Part(Shaped shape, List<Integer> offsets) {}

  /** Takes the indices in each dimension, or none for all of it. */
  Part part(List<Optional<int[]>> indices, Ledger ledger, Place place) {
    Shaped whole = shape();
    if (indices.isEmpty()
        || (indices.size() == 1 && indices.get(0).isEmpty() && whole.dropped().rank() == 1)) {
      ledger.spend(whole.size(), place);
      return new Part(whole, IntStream.range(0, whole.size()).boxed().toList());
    }
    // R often gives a vector as a matrix of one column.
    Shaped own = indices.size() == whole.rank() ? whole : whole.dropped();
    if (indices.size() != own.rank()) {
      throw place.fault(
          "%s has %s values, so it takes %s, not %s. Correct the indices or the data.",
          name, whole, Prose.count(whole.rank(), "index", "indices"), indices.size());
    }
    int[] offsets = {0};
    int[] extents = new int[own.rank()];
    for (int d = 0, stride = 1; d < extents.length; stride *= own.extent(d++)) {
      int extent = own.extent(d);
      int[] chosen = indices.get(d).orElseGet(() -> IntStream.rangeClosed(1, extent).toArray());
      ledger.spend((long) offsets.length * chosen.length, place);
      int[] wider = new int[offsets.length * chosen.length];
      for (int i = 0; i < wider.length; i++) {
        int index = chosen[i / offsets.length];
        if (index < 1 || index > extent) {
          throw place.fault(
              "index %s is outside %s, which has %s values. Check the loop's bounds and the data.",
              index, name, whole);
        }
        wider[i] = offsets[i % offsets.length] + (index - 1) * stride;
      }
      offsets = wider;
      extents[d] = chosen.length;
    }
    return new Part(Shaped.of(extents), Arrays.stream(offsets).boxed().toList());
  }
}
