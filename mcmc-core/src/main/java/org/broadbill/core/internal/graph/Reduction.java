package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Binary.ADD;
import static org.broadbill.core.internal.graph.Binary.MULTIPLY;
import static org.broadbill.core.internal.graph.Binary.SUBTRACT;
import static org.broadbill.core.internal.graph.Node.constant;

import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;
import org.broadbill.core.internal.kernel.Sums;

/** Arrays added up to one number. */
public enum Reduction implements Operation {
  SUM,
  DOT;

  /** How far a sum is pushed into its terms, which also bounds the recursion. */
  private static final int DEPTH = 8;

  public static Node sum(Node x) {
    return sum(x, x.size(), DEPTH);
  }

  /** The sum of n elements, of which x gives all, or the one that repeats. */
  private static Node sum(Node terms, int n, int depth) {
    Node x = Broadcast.strip(terms);
    if (x.size() == 1) {
      return MULTIPLY.of(x, constant(n));
    }
    if (depth > 0 && Algebra.isScaled(x)) {
      return MULTIPLY.of(sum(x.operand(0), n, depth - 1), x.operand(1));
    }
    if (x.operation() instanceof Scatter) {
      return sum(x.operand(0), x.operand(0).size(), depth);
    }
    if (depth > 0
        && (x.is(ADD) || x.is(SUBTRACT))
        && (x.operands().stream().anyMatch(Reduction::isCheap) || hasGroups(x, depth))) {
      return x.operation().on(x.operands().stream().map(part -> sum(part, n, depth - 1)).toList());
    }
    if (Gather.repeatsAll(x)) {
      return dot(x.operand(0), x.operation().pullBack(x, 0, Broadcast.of(constant(1), n)));
    }
    return x.is(MULTIPLY) && x.operand(1).size() == n
        ? dot(x.operand(0), x.operand(1))
        : SUM.node(1, x);
  }

  /** Whether a term can be summed without visiting each element. */
  private static boolean isCheap(Node term) {
    return term.size() == 1 || term.isConstant() || Gather.repeatsAll(term);
  }

  /**
   * Whether a term within so many levels of sums is a sum by group, which a total need not form.
   */
  private static boolean hasGroups(Node x, int levels) {
    return x.operation() instanceof Scatter
        || (levels > 0
            && (x.is(ADD) || x.is(SUBTRACT))
            && x.operands().stream().anyMatch(term -> hasGroups(term, levels - 1)));
  }

  private static Node dot(Node a, Node b) {
    // Summing by group first is work that the gradient needs anyway.
    if (b.operation() instanceof Gather gather && Gather.repeatsAll(b)) {
      return dot(Scatter.of(a, gather.index()), b.operand(0));
    }
    boolean repeated = Broadcast.strip(a).size() == 1 || Broadcast.strip(b).size() == 1;
    return repeated ? sum(MULTIPLY.of(a, b)) : DOT.node(1, a, b);
  }

  @Override
  public Node on(List<Node> operands) {
    return this == SUM ? sum(operands.get(0)) : dot(operands.get(0), operands.get(1));
  }

  @Override
  public Node pullBack(Node y, int operand, Node adjoint) {
    return this == SUM
        ? Broadcast.of(adjoint, y.operand(0).size())
        : MULTIPLY.of(y.operand(1 - operand), adjoint);
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    Slot a = in.get(0);
    return this == SUM
        ? m -> m[out.at()] = Sums.sum(m, a.at(), a.size())
        : kernels.dot(a, in.get(1), out);
  }
}
