package org.broadbill.core.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives that reverse accumulation has gathered for each node.
 *
 * <p>A loop that reads an array an element at a time would send back a whole array from each step.
 * Such small shares are held apart and added up in one pass, so the cost stays linear.
 */
final class Adjoints {
  /** Up to this many small shares, padding each to the array's size is the cheaper way. */
  private static final int FEW = 8;

  private final Map<Node, Node> sums = new HashMap<>();
  private final Map<Node, Integer> smallReads = new HashMap<>();

  /** For an array, the nodes that read small parts of it and have an adjoint. */
  private final Map<Node, List<Node>> held = new HashMap<>();

  /** Takes the nodes of a scalar's graph, with the scalar last. */
  Adjoints(List<Node> order) {
    sums.put(order.get(order.size() - 1), Node.constant(1));
    order.stream()
        .filter(Adjoints::isSmallRead)
        .forEach(read -> smallReads.merge(read.operand(0), 1, Integer::sum));
  }

  /** Null if nothing has reached it. Every node that reads it must have passed on its share. */
  @Nullable Node of(Node node) {
    List<Node> reads = held.remove(node);
    if (reads != null) {
      int[] positions = reads.stream().flatMapToInt(Adjoints::positions).toArray();
      Node shares = Concat.of(reads.stream().map(sums::get).toList());
      sums.merge(node, Scatter.of(shares, new Index(positions, node.size())), Binary.ADD::of);
    }
    return sums.get(node);
  }

  /** Gives one operand its share of a node's adjoint. */
  void pass(Node node, int operand, Node adjoint) {
    Node to = node.operand(operand);
    if (isSmallRead(node) && smallReads.getOrDefault(to, 0) > FEW) {
      held.computeIfAbsent(to, first -> new ArrayList<>()).add(node);
    } else {
      sums.merge(to, node.operation().pullBack(node, operand, adjoint), Binary.ADD::of);
    }
  }

  private static boolean isSmallRead(Node node) {
    return (node.operation() instanceof Slice || node.operation() instanceof Gather)
        && node.size() * FEW < node.operand(0).size();
  }

  private static IntStream positions(Node read) {
    return read.operation() instanceof Slice slice
        ? IntStream.range(slice.from(), slice.to())
        : Arrays.stream(((Gather) read.operation()).index().positions);
  }
}
