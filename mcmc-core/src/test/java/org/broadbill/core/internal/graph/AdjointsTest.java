package org.broadbill.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.core.internal.graph.Binary.ADD;
import static org.broadbill.core.internal.graph.Binary.MULTIPLY;

import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.internal.kernel.Kernels;
import org.junit.jupiter.api.Test;

/** The sum of x[i] x[i + 1], written as a loop that reads by slices and by gathers. */
class AdjointsTest {
  private static Node loop(Node x) {
    Node total = Node.constant(0);
    for (int i = 0; i + 1 < x.size(); i++) {
      Node next = Gather.of(x, new Index(new int[] {i + 1}, x.size()));
      total = ADD.of(total, MULTIPLY.of(Slice.of(x, i, i + 1), next));
    }
    return total;
  }

  /** The gradient's element i is x[i - 1] + x[i + 1], and the same holds of H w and w. */
  @Test
  void theFirstAndSecondDerivativesAreExact() {
    int n = 40;
    Node x = Node.input(n);
    Node w = Node.input(n);
    List<Node> gradient = Graphs.gradient(loop(x), List.of(x));
    Node product = Graphs.gradient(gradient, List.of(w), List.of(x)).get(0);
    double[] at = IntStream.range(0, 2 * n).mapToDouble(i -> i * i % 17).toArray();
    double[] found = new double[2 * n];

    Program.compile(List.of(x, w), List.of(gradient.get(0), product), Kernels.plain())
        .newFrame()
        .run(at, found);

    assertThat(found)
        .containsExactly(
            IntStream.range(0, 2 * n)
                .mapToDouble(i -> (i % n == 0 ? 0 : at[i - 1]) + (i % n == n - 1 ? 0 : at[i + 1]))
                .toArray());
  }

  @Test
  void tenTimesTheStepsComputeTenTimesTheElements() {
    assertThat(elements(1000)).isLessThan(11 * elements(100));
  }

  private static int elements(int steps) {
    Node x = Node.input(steps);
    return Node.inOrder(Graphs.gradient(loop(x), List.of(x))).stream().mapToInt(Node::size).sum();
  }
}
