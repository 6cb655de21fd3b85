package org.broadbill.core.internal.graph;

import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/** What a node does. Equal operations on the same operands give the same values. */
interface Operation {
  /** This operation on these operands, simplified where a rule applies. */
  Node on(List<Node> operands);

  /**
   * The chain rule, as a graph: given the derivative of some scalar with respect to {@code result},
   * this node's share of its derivative with respect to one operand.
   */
  Node pullBack(Node result, int operand, Node adjoint);

  Step step(Kernels kernels, List<Slot> in, Slot out);

  /** Whether element i of the result needs only element i of each operand. */
  default boolean isElementwise() {
    return false;
  }

  /**
   * For each element of the result, the unknowns that can move it, given the same for each operand.
   * Naming too many costs only time, so the default is safe for any operation.
   */
  default int[][] dependence(int size, List<int[][]> operands) {
    return isElementwise()
        ? Dependence.byElement(size, operands)
        : Dependence.onAll(size, operands);
  }

  /** A node for this operation with no rule applied, or its value if the operands are constants. */
  default Node node(int size, Node... operands) {
    Node node = new Node(this, size, operands);
    return node.operands().stream().allMatch(Node::isConstant) ? Program.fold(node) : node;
  }
}
