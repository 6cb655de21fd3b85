package org.broadbill.core.internal.graph;

import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/** One number repeated. Other operations look through it, so it is seldom computed in full. */
public record Broadcast(int size) implements Operation {
  /** The node at this size: itself if it has that size, else its one element repeated. */
  public static Node of(Node x, int size) {
    if (x.size() == size) {
      return x;
    }
    if (x.size() != 1) {
      throw new IllegalArgumentException(
          "arrays of " + x.size() + " and " + size + " elements do not match");
    }
    return new Node(new Broadcast(size), size, x);
  }

  /** The single number behind a repeated one; any other node as it is. */
  static Node strip(Node x) {
    return x.operation() instanceof Broadcast ? x.operand(0) : x;
  }

  @Override
  public Node on(List<Node> operands) {
    return of(operands.get(0), size);
  }

  @Override
  public Node pullBack(Node result, int operand, Node adjoint) {
    return Reduction.sum(adjoint);
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    return kernels.fill(in.get(0), out);
  }
}
