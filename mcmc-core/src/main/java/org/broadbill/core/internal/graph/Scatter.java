package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Binary.MULTIPLY;

import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;
import org.broadbill.core.internal.kernel.Sums;

/** y[j] = the sum of x[i] over index[i] = j: sums by group, and the transpose of a gather. */
public record Scatter(Index index) implements Operation {
  public static Node of(Node x, Index index) {
    if (index.range == 1) {
      return Reduction.sum(x);
    }
    if (x.operation() instanceof Broadcast && !x.isConstant()) {
      return MULTIPLY.of(of(Broadcast.of(Node.constant(1), x.size()), index), x.operand(0));
    }
    if (Algebra.isScaled(x) && index.range < x.size()) {
      return MULTIPLY.of(of(x.operand(0), index), x.operand(1));
    }
    return new Scatter(index).node(index.range, x);
  }

  @Override
  public Node on(List<Node> operands) {
    return of(operands.get(0), index);
  }

  @Override
  public Node pullBack(Node y, int operand, Node adjoint) {
    return Gather.of(adjoint, index);
  }

  @Override
  public int[][] dependence(int size, List<int[][]> operands) {
    return Dependence.grouped(operands.get(0), index.positions, size);
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    return Sums.byGroup(in.get(0), index.positions, out);
  }
}
