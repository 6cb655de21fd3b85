package org.broadbill.core.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/** A run of neighbouring elements. A compiled program reads it in place. */
public record Slice(int from, int to) implements Operation {
  public static Node of(Node x, int from, int to) {
    Objects.checkFromToIndex(from, to, x.size());
    if (to - from == x.size()) {
      return x;
    }
    if (x.operation() instanceof Broadcast) {
      return Broadcast.of(x.operand(0), to - from);
    }
    if (x.operation() instanceof Slice outer) {
      return of(x.operand(0), outer.from + from, outer.from + to);
    }
    if (x.operation() instanceof Concat) {
      int start = 0;
      for (Node part : x.operands()) {
        if (start <= from && to <= start + part.size()) {
          return of(part, from - start, to - start);
        }
        start += part.size();
      }
    }
    return new Slice(from, to).node(to - from, x);
  }

  @Override
  public Node on(List<Node> operands) {
    return of(operands.get(0), from, to);
  }

  @Override
  public Node pullBack(Node y, int operand, Node adjoint) {
    int after = y.operand(0).size() - to;
    List<Node> parts = new ArrayList<>();
    if (from > 0) {
      parts.add(Broadcast.of(Node.constant(0), from));
    }
    parts.add(adjoint);
    if (after > 0) {
      parts.add(Broadcast.of(Node.constant(0), after));
    }
    return Concat.of(parts);
  }

  @Override
  public int[][] dependence(int size, List<int[][]> operands) {
    return Arrays.copyOfRange(operands.get(0), from, to);
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    throw new IllegalStateException("a slice is read in place");
  }
}
