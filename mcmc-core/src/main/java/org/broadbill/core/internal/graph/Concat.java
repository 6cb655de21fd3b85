package org.broadbill.core.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/** Arrays joined end to end. */
public record Concat() implements Operation {
  public static Node of(List<Node> arrays) {
    List<Node> parts = new ArrayList<>();
    for (Node array : arrays) {
      for (Node part : array.operation() instanceof Concat ? array.operands() : List.of(array)) {
        append(parts, part);
      }
    }
    if (parts.size() == 1) {
      return parts.get(0);
    }
    if (parts.stream().allMatch(part -> part.is(Unary.EXP))) {
      return Unary.EXP.of(of(parts.stream().map(part -> part.operand(0)).toList()));
    }
    return new Concat().node(parts.stream().mapToInt(Node::size).sum(), parts.toArray(Node[]::new));
  }

  /** Neighbouring slices of one array are one slice. */
  private static void append(List<Node> parts, Node next) {
    int last = parts.size() - 1;
    if (last >= 0
        && parts.get(last).operation() instanceof Slice left
        && next.operation() instanceof Slice right
        && left.to() == right.from()
        && parts.get(last).operand(0) == next.operand(0)) {
      parts.set(last, Slice.of(next.operand(0), left.from(), right.to()));
    } else {
      parts.add(next);
    }
  }

  @Override
  public Node on(List<Node> operands) {
    return of(operands);
  }

  @Override
  public Node pullBack(Node y, int operand, Node adjoint) {
    int from = y.operands().subList(0, operand).stream().mapToInt(Node::size).sum();
    return Slice.of(adjoint, from, from + y.operand(operand).size());
  }

  @Override
  public int[][] dependence(int size, List<int[][]> operands) {
    return operands.stream().flatMap(Arrays::stream).toArray(int[][]::new);
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    Slot[] parts = in.toArray(Slot[]::new);
    return m -> {
      int to = out.at();
      for (Slot part : parts) {
        if (part.size() == 1) {
          m[to] = m[part.at()];
        } else {
          System.arraycopy(m, part.at(), m, to, part.size());
        }
        to += part.size();
      }
    };
  }
}
