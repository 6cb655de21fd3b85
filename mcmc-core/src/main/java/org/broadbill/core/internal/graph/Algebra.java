package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Binary.ADD;
import static org.broadbill.core.internal.graph.Binary.DIVIDE;
import static org.broadbill.core.internal.graph.Binary.MULTIPLY;
import static org.broadbill.core.internal.graph.Binary.SUBTRACT;
import static org.broadbill.core.internal.graph.Binary.negate;
import static org.broadbill.core.internal.graph.Node.constant;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Identities that make arithmetic cheaper. They hold for real numbers, and may change the last bit.
 * A result may be a single number where the caller will repeat it.
 */
final class Algebra {
  private Algebra() {}

  static Node simplify(Binary op, Node a, Node b) {
    if ((op == ADD || op == MULTIPLY) && rank(a) < rank(b)) {
      return simplify(op, b, a);
    }
    if (a.isConstant() && b.isConstant()) {
      return op.node(Math.max(a.size(), b.size()), a, b);
    }
    Node simpler =
        switch (op) {
          case ADD -> sum(a, b);
          case SUBTRACT -> difference(a, b);
          case MULTIPLY -> product(a, b);
          case DIVIDE -> quotient(a, b);
          case AT_LEAST, LESS -> null;
        };
    if (simpler == null) {
      simpler = beforeGathering(op, a, b);
    }
    return simpler != null ? simpler : op.node(Math.max(a.size(), b.size()), a, b);
  }

  /**
   * Arrays go before single numbers, and constants last, so that each rule has one form to match.
   */
  private static int rank(Node x) {
    return x.size() > 1 ? 2 : x.isConstant() ? 0 : 1;
  }

  private static @Nullable Node sum(Node a, Node b) {
    if (b.is(0)) {
      return a;
    }
    if (isNegation(b)) {
      return SUBTRACT.of(a, b.operand(0));
    }
    if (isNegation(a)) {
      return SUBTRACT.of(b, a.operand(0));
    }
    Node cancelled = without(a, b, 2);
    if (cancelled != null) {
      return cancelled;
    }
    if (isScaled(a) && isScaled(b) && a.operand(0) == b.operand(0)) {
      return MULTIPLY.of(a.operand(0), ADD.of(a.operand(1), b.operand(1)));
    }
    return null;
  }

  /** x + term, if x subtracts that term within so many levels of sums: log(q K) where q = u / K. */
  private static @Nullable Node without(Node x, Node term, int levels) {
    if (x.is(SUBTRACT) && x.operand(1) == term) {
      return x.operand(0);
    }
    Node rest = levels > 1 && x.is(ADD) ? without(x.operand(1), term, levels - 1) : null;
    return rest == null ? null : ADD.of(x.operand(0), rest);
  }

  private static @Nullable Node difference(Node a, Node b) {
    if (b.is(0)) {
      return a;
    }
    if (a.is(0)) {
      return negate(b);
    }
    // An array's factor takes the sign, so that the product and the sum can be fused.
    return isNegation(b) || (isScaled(b) && b.size() > 1 && b.operand(0).isConstant())
        ? ADD.of(a, negate(b))
        : null;
  }

  private static @Nullable Node product(Node a, Node b) {
    if (b.is(0)) {
      return b;
    }
    if (b.is(1)) {
      return a;
    }
    if (isScaled(a) && b.size() == 1 && (a.size() > 1 || b.isConstant())) {
      return MULTIPLY.of(a.operand(0), MULTIPLY.of(a.operand(1), b));
    }
    // A sign moves outwards, where a subtraction or a scalar factor absorbs it.
    if (isNegation(a)) {
      return negate(MULTIPLY.of(a.operand(0), b));
    }
    if (isNegation(b) && a.size() == b.size()) {
      return negate(MULTIPLY.of(a, b.operand(0)));
    }
    return null;
  }

  private static @Nullable Node quotient(Node a, Node b) {
    if (a.is(0) || b.is(1)) {
      return a;
    }
    // Division is slow, and its derivative slower.
    if (b.is(Unary.EXP)) {
      return MULTIPLY.of(a, Unary.EXP.of(negate(b.operand(0))));
    }
    if (b.isConstant() || (a.size() > 1 && (b.size() == 1 || Gather.repeatsAll(b)))) {
      return MULTIPLY.of(a, DIVIDE.of(constant(1), b));
    }
    return isNegation(a) ? negate(DIVIDE.of(a.operand(0), b)) : null;
  }

  /** Works on the few distinct values of gathered operands, then gathers the result. */
  private static @Nullable Node beforeGathering(Binary op, Node a, Node b) {
    Node gathered = a.size() > 1 ? a : b;
    if (!Gather.repeatsAll(gathered)) {
      return null;
    }
    Operation gather = gathered.operation();
    if ((a.size() > 1 && !a.is(gather)) || (b.size() > 1 && !b.is(gather))) {
      return null;
    }
    return gather.on(
        List.of(op.of(a.size() > 1 ? a.operand(0) : a, b.size() > 1 ? b.operand(0) : b)));
  }

  /** An array times one number, or a number times a constant. */
  static boolean isScaled(Node x) {
    return x.is(MULTIPLY)
        && x.operand(1).size() == 1
        && (x.size() > 1 || x.operand(1).isConstant());
  }

  static boolean isNegation(Node x) {
    return x.is(MULTIPLY) && x.operand(1).is(-1);
  }
}
