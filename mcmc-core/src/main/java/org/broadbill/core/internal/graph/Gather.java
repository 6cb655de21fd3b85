package org.broadbill.core.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/** y[i] = x[index[i]]. */
public record Gather(Index index) implements Operation {
  public static Node of(Node x, Index index) {
    Node single = Broadcast.strip(x);
    int size = index.positions.length;
    return single.size() == 1 ? Broadcast.of(single, size) : new Gather(index).node(size, x);
  }

  /** Reads neighbours in place, and makes one gather of two unless that hides a repetition. */
  static Node cheapest(Node x, Index index) {
    int[] at = index.positions;
    if (IntStream.range(0, at.length).allMatch(i -> at[i] == at[0] + i)) {
      return Slice.of(x, at[0], at[0] + at.length);
    }
    if (x.operation() instanceof Gather inner) {
      Index both =
          new Index(
              Arrays.stream(at).map(i -> inner.index.positions[i]).toArray(), inner.index.range);
      if (both.repeatsAll || !index.repeatsAll) {
        return cheapest(x.operand(0), both);
      }
    }
    return of(x, index);
  }

  /**
   * Whether x repeats a shorter array, so that work on x is cheaper done on that. An element that x
   * leaves out must not be worked on: its NaN would reach the derivatives.
   */
  static boolean repeatsAll(Node x) {
    return x.operation() instanceof Gather gather && gather.index.repeatsAll;
  }

  @Override
  public Node on(List<Node> operands) {
    return of(operands.get(0), index);
  }

  @Override
  public Node pullBack(Node y, int operand, Node adjoint) {
    return Scatter.of(adjoint, index);
  }

  @Override
  public int[][] dependence(int size, List<int[][]> operands) {
    return Dependence.picked(operands.get(0), index.positions);
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    return kernels.gather(in.get(0), index.positions, out);
  }
}
