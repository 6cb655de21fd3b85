package org.broadbill.core.internal.graph;

import java.util.Arrays;
import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;
import org.jspecify.annotations.Nullable;

/** The nodes that have no operands, and so nothing to compute. */
abstract class Leaf implements Operation {
  static final class Input extends Leaf {}

  static final class Constant extends Leaf {
    final double[] values;

    Constant(double[] values) {
      this.values = values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }
  }

  @Override
  public Node on(List<Node> operands) {
    throw new IllegalStateException("a leaf has no operands");
  }

  @Override
  public Node pullBack(Node result, int operand, Node adjoint) {
    throw new IllegalStateException("a leaf has no operands");
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    throw new IllegalStateException("a leaf is not computed");
  }
}
