package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.internal.graph.Node;

/** Several arrays as one plain list: all their elements of one time, then those of the next. */
final class Interleaving {
  private final Dimension time;
  private final List<Axes> parts;

  /** The number of elements at each time. */
  final int width;

  Interleaving(Dimension time, List<Expr> arrays) {
    this.time = time;
    parts = arrays.stream().map(array -> array.axes.union(Axes.of(time))).toList();
    width = parts.stream().mapToInt(Axes::size).sum() / time.size();
  }

  /** Time is each name's first label. */
  List<String> names(List<String> variables) {
    String[] names = new String[width * time.size()];
    for (int k = 0; k < parts.size(); k++) {
      List<String> own = parts.get(k).led(time).names(variables.get(k));
      int[] places = places(k);
      for (int i = 0; i < places.length; i++) {
        names[places[i]] = own.get(i);
      }
    }
    return List.of(names);
  }

  List<Expr> split(Expr list) {
    List<Expr> arrays = new ArrayList<>();
    for (Axes part : parts) {
      Expr byTime = new Expr(list.node.select(places(arrays.size())), part.led(time));
      arrays.add(new Expr(part.spread(byTime), part));
    }
    return arrays;
  }

  Expr merge(List<Expr> arrays) {
    if (arrays.size() != parts.size()) {
      throw new IllegalArgumentException(
          "the process gives " + arrays.size() + " distributions for " + parts.size() + " arrays");
    }
    List<Node> nodes = new ArrayList<>();
    int[] positions = new int[width * time.size()];
    int offset = 0;
    for (int k = 0; k < parts.size(); k++) {
      Axes part = parts.get(k);
      nodes.add(part.spread(arrays.get(k)).sized(part.size()));
      int[] own = part.led(time).positionsIn(part, List.of());
      int[] places = places(k);
      for (int i = 0; i < own.length; i++) {
        positions[places[i]] = offset + own[i];
      }
      offset += own.length;
    }
    return new Expr(Node.concat(nodes).select(positions));
  }

  /** Where one array's elements stand in the list, time by time. */
  private int[] places(int k) {
    int before = parts.subList(0, k).stream().mapToInt(Axes::size).sum() / time.size();
    int own = parts.get(k).size() / time.size();
    return IntStream.range(0, parts.get(k).size())
        .map(i -> i / own * width + before + i % own)
        .toArray();
  }
}
