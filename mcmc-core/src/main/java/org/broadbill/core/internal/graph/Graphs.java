package org.broadbill.core.internal.graph;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Steps that turn one graph into another. */
public final class Graphs {
  private Graphs() {}

  /** The outputs with some nodes replaced, every rule applied again, and equal parts made one. */
  public static List<Node> substitute(List<Node> outputs, Map<Node, Node> replacements) {
    Map<Node, Node> rebuilt = new HashMap<>(replacements);
    for (Node node : Node.inOrder(outputs)) {
      if (!rebuilt.containsKey(node) && !node.operands().isEmpty()) {
        rebuilt.put(node, node.operation().on(current(node.operands(), rebuilt)));
      }
    }
    return share(current(outputs, rebuilt));
  }

  /** The outputs with each repeated computation made one node. */
  static List<Node> share(List<Node> outputs) {
    record Key(Operation operation, List<Node> operands) {}
    Map<Key, Node> known = new HashMap<>();
    Map<Node, Node> shared = new HashMap<>();
    for (Node node : Node.inOrder(outputs)) {
      List<Node> operands = current(node.operands(), shared);
      Node first =
          known.computeIfAbsent(
              new Key(node.operation(), operands),
              key ->
                  operands.equals(node.operands())
                      ? node
                      : new Node(key.operation, node.size(), operands.toArray(Node[]::new)));
      shared.put(node, first);
    }
    return current(outputs, shared);
  }

  /**
   * The derivatives of a scalar with respect to some inputs, by reverse accumulation. They are
   * graphs like any other, so they can be differentiated again.
   */
  public static List<Node> gradient(Node scalar, List<Node> inputs) {
    if (scalar.size() != 1) {
      throw new IllegalArgumentException("only a single number has a gradient");
    }
    List<Node> order = Node.inOrder(List.of(scalar));
    Set<Node> varies = new HashSet<>(inputs);
    for (Node node : order) {
      if (node.operands().stream().anyMatch(varies::contains)) {
        varies.add(node);
      }
    }
    Adjoints adjoints = new Adjoints(order);
    for (int i = order.size() - 1; i >= 0; i--) {
      Node node = order.get(i);
      Node adjoint = adjoints.of(node);
      for (int k = 0; adjoint != null && !adjoint.is(0) && k < node.operands().size(); k++) {
        if (varies.contains(node.operand(k))) {
          adjoints.pass(node, k, adjoint);
        }
      }
    }
    return inputs.stream()
        .map(x -> requireNonNullElse(adjoints.of(x), Broadcast.of(Node.constant(0), x.size())))
        .toList();
  }

  /** w'J: the gradient of the outputs' weighted sum. If they are a gradient, it is H w. */
  public static List<Node> gradient(List<Node> outputs, List<Node> weights, List<Node> inputs) {
    Node total = Node.constant(0);
    for (int i = 0; i < outputs.size(); i++) {
      total =
          Binary.ADD.of(total, Reduction.sum(Binary.MULTIPLY.of(outputs.get(i), weights.get(i))));
    }
    return gradient(share(List.of(total)).get(0), inputs);
  }

  /**
   * A run of an array's elements, with the work on the others left out where it goes element by
   * element. No rule is applied again, so the values keep their bits.
   */
  public static Node part(Node array, int from, int to) {
    Map<Node, Node> parts = new HashMap<>();
    for (Node node : Node.inOrder(List.of(array))) {
      if (node.size() != array.size()) {
        continue;
      }
      Operation operation = node.operation();
      if (operation instanceof Unary || operation instanceof Binary) {
        Node[] operands = current(node.operands(), parts).toArray(Node[]::new);
        parts.put(node, new Node(operation, to - from, operands));
      } else if (operation instanceof Gather gather) {
        int[] positions = Arrays.copyOfRange(gather.index().positions, from, to);
        parts.put(node, Gather.of(node.operand(0), new Index(positions, node.operand(0).size())));
      } else {
        parts.put(node, Slice.of(node, from, to));
      }
    }
    return requireNonNull(parts.get(array));
  }

  /** New inputs with the sizes of these nodes. */
  public static List<Node> inputsLike(List<Node> nodes) {
    return nodes.stream().map(node -> Node.input(node.size())).toList();
  }

  private static List<Node> current(List<Node> nodes, Map<Node, Node> changes) {
    return nodes.stream().map(node -> changes.getOrDefault(node, node)).toList();
  }
}
