package org.broadbill.core.internal.graph;

import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/** a b + c in one pass. Only {@link Lowering} makes one. */
record MultiplyAdd() implements Operation {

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
      return in.get(1).size() == 1
          ? kernels.scaleAdd(in.get(0), in.get(1), in.get(2), out)
          : kernels.multiplyAdd(in.get(0), in.get(1), in.get(2), out);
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
