package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Binary.ADD;
import static org.broadbill.core.internal.graph.Binary.DIVIDE;
import static org.broadbill.core.internal.graph.Binary.MULTIPLY;
import static org.broadbill.core.internal.graph.Binary.SUBTRACT;
import static org.broadbill.core.internal.graph.Unary.EXP;
import static org.broadbill.core.internal.graph.Unary.LOG;

import java.util.Arrays;

/**
 * Cancels a logarithm against the exponentials under it. Positive parameters are exponentials of
 * what is sampled, so a model can be written in P and K and still run in log P and log K.
 */
final class Logarithms {
  /** How far down to look, which also bounds the recursion. */
  private static final int DEPTH = 6;

  private Logarithms() {}

  static boolean cancels(Node x) {
    return cancels(x, DEPTH);
  }

  private static boolean cancels(Node x, int depth) {
    if (x.is(EXP)) {
      return true;
    }
    if (depth == 0 || !(x.is(MULTIPLY) || x.is(DIVIDE) || movesElements(x))) {
      return false;
    }
    // Every part must be known to be positive: log(a b) exists where a and b are both negative.
    return x.operands().stream().allMatch(part -> isPositive(part) || cancels(part, depth - 1));
  }

  /** The logarithm of a node that {@link #cancels(Node)}. */
  static Node expand(Node x) {
    if (x.is(EXP)) {
      return x.operand(0);
    }
    Operation operation = x.is(MULTIPLY) ? ADD : x.is(DIVIDE) ? SUBTRACT : x.operation();
    return operation.on(x.operands().stream().map(LOG::of).toList());
  }

  private static boolean movesElements(Node x) {
    return x.operation() instanceof Slice
        || x.operation() instanceof Gather
        || x.operation() instanceof Concat;
  }

  private static boolean isPositive(Node x) {
    return x.isConstant() && Arrays.stream(x.values()).allMatch(v -> v > 0);
  }
}
