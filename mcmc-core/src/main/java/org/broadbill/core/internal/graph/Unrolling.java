package org.broadbill.core.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the elements of an array graph as {@link Lane}s, each when it is first wanted. An element
 * reads the inputs' arrays at that moment, so a recursion can fill them in as it goes.
 */
public final class Unrolling {
  /** The longest line of operands that is followed by recursion. */
  private static final int DEPTH = 400;

  private final LaneGraph graph;
  private final Map<Node, @Nullable Lane[]> elements = new HashMap<>();

  /** Takes the elements of every input. */
  public Unrolling(LaneGraph graph, Map<Node, Lane[]> inputs) {
    this.graph = graph;
    elements.putAll(inputs);
  }

  /** Whether these graphs have only operations that can be unrolled, and are shallow enough. */
  public static boolean suits(List<Node> outputs) {
    Map<Node, Integer> depths = new HashMap<>();
    for (Node node : Node.inOrder(outputs)) {
      int depth = 0;
      for (Node operand : node.operands()) {
        depth = Math.max(depth, 1 + requireNonNull(depths.get(operand)));
      }
      depths.put(node, depth);
      if (depth > DEPTH || !isKnown(node.operation())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isKnown(Operation operation) {
    return operation.isElementwise()
        || operation instanceof Leaf
        || operation instanceof Broadcast
        || operation instanceof Slice
        || operation instanceof Concat
        || operation instanceof Gather
        || operation instanceof Scatter
        || operation instanceof Reduction;
  }

  /** One element. A single number stands for every element. */
  public Lane of(Node node, int element) {
    int i = node.size() == 1 ? 0 : element;
    @Nullable Lane[] own = elements.get(node);
    if (own == null) {
      own = new Lane[node.size()];
      elements.put(node, own);
    }
    Lane lane = own[i];
    if (lane == null) {
      lane = unroll(node, i);
      own[i] = lane;
    }
    return lane;
  }

  private Lane unroll(Node node, int i) {
    Operation operation = node.operation();
    if (operation instanceof Leaf.Constant constant) {
      return graph.constant(constant.values[i]);
    }
    if (operation.isElementwise()) {
      Lane[] operands = new Lane[node.operands().size()];
      for (int k = 0; k < operands.length; k++) {
        operands[k] = of(node.operand(k), i);
      }
      return graph.apply(operation, operands);
    }
    Node x = node.operand(0);
    if (operation instanceof Slice slice) {
      return of(x, slice.from() + i);
    }
    if (operation instanceof Gather gather) {
      return of(x, gather.index().positions[i]);
    }
    if (operation instanceof Concat) {
      return joined(node.operands(), i);
    }
    return operation instanceof Broadcast ? of(x, 0) : sum(node, i);
  }

  private Lane joined(List<Node> parts, int element) {
    int k = 0;
    int i = element;
    while (i >= parts.get(k).size()) {
      i -= parts.get(k++).size();
    }
    return of(parts.get(k), i);
  }

  /** An element of a sum by groups, or a whole sum or dot product. */
  private Lane sum(Node node, int group) {
    Node x = node.operand(0);
    Lane total = graph.constant(0);
    for (int i = 0; i < x.size(); i++) {
      if (!(node.operation() instanceof Scatter scatter) || scatter.index().positions[i] == group) {
        Lane term = of(x, i);
        total = total.plus(node.is(Reduction.DOT) ? term.times(of(node.operand(1), i)) : term);
      }
    }
    return total;
  }
}
