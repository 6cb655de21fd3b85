package org.broadbill.core.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/** a b + c in one pass. It is put in last, when a graph is compiled, and changes no bit. */
record MultiplyAdd() implements Operation {
  /** The outputs, with each sum that is the only use of a product fused with it. */
  static List<Node> fuse(List<Node> outputs) {
    List<Node> order = Node.inOrder(outputs);
    Map<Node, Integer> uses = new HashMap<>();
    outputs.forEach(output -> uses.merge(output, 1, Integer::sum));
    order.forEach(node -> node.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum)));
    Map<Node, Node> fused = new HashMap<>();
    for (Node node : order) {
      Operation operation = node.operation();
      List<Node> operands = new ArrayList<>(node.operands());
      for (int side = 0; side < 2 && operation.equals(Binary.ADD); side++) {
        Node term = node.operand(side);
        if (term.is(Binary.MULTIPLY)
            && term.size() == node.size()
            && uses.getOrDefault(term, 0) == 1) {
          operation = new MultiplyAdd();
          operands = List.of(term.operand(0), term.operand(1), node.operand(1 - side));
        }
      }
      if (!operands.isEmpty()) {
        Node[] rebuilt =
            operands.stream().map(old -> fused.getOrDefault(old, old)).toArray(Node[]::new);
        fused.put(node, new Node(operation, node.size(), rebuilt));
      }
    }
    return outputs.stream().map(old -> fused.getOrDefault(old, old)).toList();
  }

  @Override
  public Node on(List<Node> operands) {
    throw new IllegalStateException("a fused graph is final");
  }

  @Override
  public Node pullBack(Node result, int operand, Node adjoint) {
    throw new IllegalStateException("a fused graph is final");
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    if (out.size() > 1) {
      return kernels.multiplyAdd(in.get(0), in.get(1), in.get(2), out);
    }
    int a = in.get(0).at();
    int b = in.get(1).at();
    int c = in.get(2).at();
    int to = out.at();
    return m -> m[to] = m[a] * m[b] + m[c];
  }

  @Override
  public boolean isElementwise() {
    return true;
  }
}
