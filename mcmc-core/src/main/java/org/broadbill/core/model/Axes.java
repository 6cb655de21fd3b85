package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.internal.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * The dimensions of an array, and all the index arithmetic that they stand for. Elements are stored
 * with the last dimension running fastest.
 */
record Axes(List<Dimension> dimensions) {
  static final Axes NONE = new Axes(List.of());

  Axes {
    dimensions = List.copyOf(dimensions);
    for (int i = 1; i < dimensions.size(); i++) {
      if (indexOf(dimensions.subList(0, i), dimensions.get(i)) >= 0) {
        throw new IllegalArgumentException(
            "an array cannot have the dimension "
                + dimensions.get(i).name()
                + " twice. Give one another name.");
      }
    }
  }

  static Axes of(Dimension... dimensions) {
    return new Axes(List.of(dimensions));
  }

  /** Those of a result that is worked out from all these arrays, element by element. */
  static Axes common(List<Expr> arrays) {
    return arrays.stream().map(array -> array.axes).reduce(NONE, Axes::union);
  }

  boolean isEmpty() {
    return dimensions.isEmpty();
  }

  int size() {
    return dimensions.stream().mapToInt(Dimension::size).reduce(1, Math::multiplyExact);
  }

  /** Its own dimension of that name. */
  @Nullable Dimension find(Dimension named) {
    int i = indexOf(dimensions, named);
    return i < 0 ? null : dimensions.get(i);
  }

  /** The order is that of the side with more dimensions, so that its elements need not move. */
  Axes union(Axes other) {
    if (other.dimensions.size() > dimensions.size()) {
      return other.union(this);
    }
    List<Dimension> all = new ArrayList<>(dimensions);
    for (Dimension theirs : other.dimensions) {
      Dimension own = find(theirs);
      if (own == null) {
        all.add(theirs);
      } else if (!own.equals(theirs)) {
        throw new IllegalArgumentException(
            "the dimensions "
                + own
                + " and "
                + theirs
                + " do not match. Choose the same labels of both with on(...).");
      }
    }
    return all.size() == dimensions.size() ? this : new Axes(all);
  }

  Axes without(Dimension named) {
    return new Axes(dimensions.stream().filter(own -> !own.name().equals(named.name())).toList());
  }

  /** With one dimension in the place of another. If it has that already, the two become one. */
  Axes replacing(Dimension named, Dimension by) {
    if (!by.name().equals(named.name()) && find(by) != null) {
      return union(of(by)).without(named);
    }
    return new Axes(
        dimensions.stream().map(own -> own.name().equals(named.name()) ? by : own).toList());
  }

  /** With this dimension first, whether or not it has one of that name. */
  Axes led(Dimension by) {
    return new Axes(Stream.concat(Stream.of(by), without(by).dimensions.stream()).toList());
  }

  Axes without(Axes named) {
    return new Axes(dimensions.stream().filter(own -> named.find(own) == null).toList());
  }

  /** With these dimensions last. */
  Axes ending(Axes last) {
    return new Axes(
        Stream.concat(without(last).dimensions.stream(), last.dimensions.stream()).toList());
  }

  List<String> names(String variable) {
    return Dimension.names(variable, dimensions.toArray(Dimension[]::new));
  }

  /** An array's elements in this layout. One number is left to go with every element. */
  Node spread(Expr array) {
    if (array.axes.isEmpty()) {
      if (!isEmpty() && array.size() > 1) {
        throw new IllegalArgumentException(
            "an array without dimensions cannot be matched to "
                + dimensions
                + ". Label it with along(...).");
      }
      return array.node;
    }
    if (equals(array.axes)) {
      return array.node;
    }
    if (union(array.axes).dimensions.size() > dimensions.size()) {
      throw new IllegalArgumentException(
          "an array along " + array.axes.dimensions + " does not fit into " + dimensions);
    }
    return array.node.select(positionsIn(array.axes, List.of()));
  }

  /**
   * For each element of this layout, its position in a source. Each dimension of the source is
   * reached through a lookup, or else is one of these.
   */
  int[] positionsIn(Axes source, List<Lookup> lookups) {
    int[][] offsets = dimensions.stream().map(own -> new int[own.size()]).toArray(int[][]::new);
    int stride = source.size();
    for (Dimension theirs : source.dimensions) {
      stride /= theirs.size();
      Lookup lookup =
          lookups.stream()
              .filter(each -> each.to.name().equals(theirs.name()))
              .findFirst()
              .orElse(null);
      int[] along = offsets[indexOf(dimensions, lookup == null ? theirs : lookup.from)];
      int[] places =
          lookup == null ? IntStream.range(0, along.length).toArray() : lookup.positionsOn(theirs);
      for (int i = 0; i < along.length; i++) {
        along[i] += stride * places[i];
      }
    }
    int[] positions = {0};
    for (int[] along : offsets) {
      int[] outer = positions;
      positions = new int[outer.length * along.length];
      Arrays.setAll(positions, i -> outer[i / along.length] + along[i % along.length]);
    }
    return positions;
  }

  /** The positions of the elements at one place on a dimension. */
  int[] positionsAt(Dimension own, int place) {
    int inner =
        new Axes(dimensions.subList(indexOf(dimensions, own) + 1, dimensions.size())).size();
    return IntStream.range(0, size() / own.size())
        .map(i -> (i / inner * own.size() + place) * inner + i % inner)
        .toArray();
  }

  static Expr stack(Dimension along, List<Expr> parts) {
    Axes each = common(parts);
    return new Expr(
        Node.concat(parts.stream().map(part -> each.spread(part).sized(each.size())).toList()),
        new Axes(Stream.concat(Stream.of(along), each.dimensions.stream()).toList()));
  }

  /** Each label from the part that has it, or else from the part without the dimension. */
  static Expr join(Dimension along, List<Expr> parts) {
    Axes result =
        parts.stream().map(part -> part.axes.replacing(along, along)).reduce(NONE, Axes::union);
    result = result.find(along) == null ? result.led(along) : result;
    List<String> rest =
        along.labels().stream()
            .filter(label -> parts.stream().noneMatch(part -> part.has(along, label)))
            .toList();
    List<String> order = new ArrayList<>();
    List<Node> nodes = new ArrayList<>();
    for (Expr part : parts) {
      Dimension own = part.axes.find(along);
      if (own != null || !rest.isEmpty()) {
        Dimension span = own != null ? own : along.only(rest);
        // Parts that stand in order need no rearranging afterwards.
        boolean leads = span.first().equals(along.first());
        order.addAll(leads ? 0 : order.size(), span.labels());
        Node values = result.led(span).spread(part).sized(result.led(span).size());
        nodes.add(leads ? 0 : nodes.size(), values);
      }
    }
    Dimension joined = along.only(order);
    Lookup inOrder = along.into(along, along.labels());
    return new Expr(
        Node.concat(nodes).select(result.positionsIn(result.led(joined), List.of(inOrder))),
        result);
  }

  private static int indexOf(List<Dimension> dimensions, Dimension named) {
    for (int i = 0; i < dimensions.size(); i++) {
      if (dimensions.get(i).name().equals(named.name())) {
        return i;
      }
    }
    return -1;
  }
}
