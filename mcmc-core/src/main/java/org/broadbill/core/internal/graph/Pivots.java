package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Binary.DIVIDE;

import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/**
 * d[0] = a[0] and d[t] = a[t] - c[t] / d[t-1]: the D of L D L' for a symmetric tridiagonal matrix
 * with diagonal a, where c[t] is the square of the entry that links t-1 with t.
 */
public record Pivots() implements Operation {
  public static Node of(Node a, Node c) {
    return a.size() == 1 ? a : new Pivots().node(a.size(), a, Broadcast.of(c, a.size()));
  }

  @Override
  public Node on(List<Node> operands) {
    return of(operands.get(0), operands.get(1));
  }

  @Override
  public Node pullBack(Node d, int operand, Node adjoint) {
    int n = d.size();
    Node inverse = Slice.of(DIVIDE.of(Node.constant(1), d), 0, n - 1);
    Node before = Concat.of(List.of(Node.constant(0), inverse));
    Node ofA =
        Recurrence.BACKWARD.of(
            Binary.MULTIPLY.of(d.operand(1), Binary.MULTIPLY.of(before, before)), adjoint);
    return operand == 0 ? ofA : Binary.negate(Binary.MULTIPLY.of(ofA, before));
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    int a = in.get(0).at();
    int c = in.get(1).at();
    int to = out.at();
    int n = out.size();
    return m -> {
      double d = m[a];
      m[to] = d;
      for (int t = 1; t < n; t++) {
        d = m[a + t] - m[c + t] / d;
        m[to + t] = d;
      }
    };
  }
}
