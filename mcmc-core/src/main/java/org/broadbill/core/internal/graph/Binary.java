package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Node.constant;

import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/** Functions of two arrays, element by element. A single number goes with every element. */
public enum Binary implements Operation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  /** The first, raised to the second where it is lower. */
  AT_LEAST,
  /** 1 where the first is below the second, else 0. */
  LESS;

  public Node of(Node a, Node b) {
    int size = Math.max(a.size(), b.size());
    Node left = Broadcast.strip(Broadcast.of(a, size));
    Node right = Broadcast.strip(Broadcast.of(b, size));
    return Broadcast.of(Algebra.simplify(this, left, right), size);
  }

  public static Node negate(Node x) {
    return MULTIPLY.of(x, constant(-1));
  }

  @Override
  public Node on(List<Node> operands) {
    return of(operands.get(0), operands.get(1));
  }

  @Override
  public Node pullBack(Node y, int operand, Node adjoint) {
    Node a = y.operand(0);
    Node b = y.operand(1);
    boolean first = operand == 0;
    Node share =
        switch (this) {
          case ADD -> adjoint;
          case SUBTRACT -> first ? adjoint : negate(adjoint);
          // A square gives its whole derivative through its first operand.
          case MULTIPLY ->
              a == b
                  ? MULTIPLY.of(MULTIPLY.of(adjoint, constant(first ? 2 : 0)), a)
                  : MULTIPLY.of(adjoint, first ? b : a);
          case DIVIDE ->
              first ? DIVIDE.of(adjoint, b) : negate(MULTIPLY.of(DIVIDE.of(adjoint, b), y));
          case AT_LEAST ->
              MULTIPLY.of(adjoint, first ? LESS.of(b, a) : SUBTRACT.of(constant(1), LESS.of(b, a)));
          case LESS -> Broadcast.of(constant(0), y.size());
        };
    return y.operand(operand).size() == y.size() ? share : Reduction.sum(share);
  }

  @Override
  public int[][] dependence(int size, List<int[][]> operands) {
    // A comparison is flat wherever it has a derivative.
    return this == LESS ? Dependence.onAll(size, List.of()) : Dependence.byElement(size, operands);
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    Slot a = in.get(0);
    Slot b = in.get(1);
    if (out.size() == 1) {
      return scalarStep(a.at(), b.at(), out.at());
    }
    return switch (this) {
      case ADD -> kernels.add(a, b, out);
      case SUBTRACT -> kernels.subtract(a, b, out);
      case MULTIPLY -> b.size() == 1 ? kernels.scale(a, b, out) : kernels.multiply(a, b, out);
      case DIVIDE -> kernels.divide(a, b, out);
      case AT_LEAST -> kernels.atLeast(a, b, out);
      case LESS -> kernels.less(a, b, out);
    };
  }

  private Step scalarStep(int a, int b, int out) {
    return switch (this) {
      case ADD -> m -> m[out] = m[a] + m[b];
      case SUBTRACT -> m -> m[out] = m[a] - m[b];
      case MULTIPLY -> m -> m[out] = m[a] * m[b];
      case DIVIDE -> m -> m[out] = m[a] / m[b];
      case AT_LEAST -> m -> m[out] = m[a] < m[b] ? m[b] : m[a];
      case LESS -> m -> m[out] = m[a] < m[b] ? 1 : 0;
    };
  }

  @Override
  public boolean isElementwise() {
    return true;
  }
}
