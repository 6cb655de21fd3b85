package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Binary.ADD;
import static org.broadbill.core.internal.graph.Binary.MULTIPLY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts a graph in the form that the kernels run. It changes no bit of any result. */
final class Lowering {
  private Lowering() {}

  /**
   * Fuses each sum with a product that only it uses, and repeats each single number that goes with
   * an array, but for a factor, which has kernels of its own.
   */
  static List<Node> of(List<Node> outputs) {
    List<Node> order = Node.inOrder(outputs);
    Map<Node, Integer> uses = new HashMap<>();
    outputs.forEach(output -> uses.merge(output, 1, Integer::sum));
    order.forEach(node -> node.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum)));
    Map<Node, Node> lowered = new HashMap<>();
    for (Node node : order) {
      Operation operation = node.operation();
      List<Node> operands = node.operands();
      for (int side = 0; side < 2 && operation == ADD; side++) {
        Node term = node.operand(side);
        if (term.is(MULTIPLY) && term.size() == node.size() && uses.getOrDefault(term, 0) == 1) {
          operation = new MultiplyAdd();
          operands = List.of(term.operand(0), term.operand(1), node.operand(1 - side));
        }
      }
      Node[] rebuilt = new Node[operands.size()];
      for (int k = 0; k < rebuilt.length; k++) {
        Node operand = lowered.getOrDefault(operands.get(k), operands.get(k));
        rebuilt[k] = Broadcast.of(operand, sizeOfOperand(operation, k, operand, node.size()));
      }
      if (rebuilt.length > 0) {
        lowered.put(node, new Node(operation, node.size(), rebuilt));
      }
    }
    return outputs.stream().map(old -> lowered.getOrDefault(old, old)).toList();
  }

  /** The size at which a step takes its k-th operand, for a result of the given size. */
  static int sizeOfOperand(Operation operation, int k, Node operand, int size) {
    boolean factor = k == 1 && (operation == MULTIPLY || operation instanceof MultiplyAdd);
    return operation.isElementwise() && !factor ? size : operand.size();
  }
}
