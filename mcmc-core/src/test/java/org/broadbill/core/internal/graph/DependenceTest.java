package org.broadbill.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.junit.jupiter.api.Test;

class DependenceTest {
  @Test
  void coversTheHessianOfEveryOperationAloneAndNested() {
    for (Recipe recipe : Recipe.ALL) {
      for (int size : Operands.SIZES) {
        for (int depth = 0; depth < 3; depth++) {
          Operands o = new Operands(31L * size + depth, depth);
          // The bend gives a linear operation a Hessian.
          Node total = Reduction.sum(Unary.SOFTPLUS.of(recipe.make(o, size).node()));
          assertCovers(recipe + " of " + size, o, Graphs.gradient(total, o.inputs));
        }
      }
    }
  }

  /** A slope that cannot depend on an input keeps every bit when that input moves. */
  private static void assertCovers(String name, Operands o, List<Node> gradient) {
    int[][] found = Dependence.of(gradient, o.inputs);
    Program.Frame frame = Program.compile(o.inputs, gradient, Kernels.plain()).newFrame();
    double[] before = new double[o.point.length];
    double[] after = new double[o.point.length];
    frame.run(o.point, before);
    for (int j = 0; j < before.length; j++) {
      double[] moved = o.point.clone();
      moved[j] += 1e-6;
      frame.run(moved, after);
      for (int i = 0; i < before.length; i++) {
        if (Arrays.binarySearch(found[i], j) < 0 && after[i] != before[i]) {
          assertThat(found[i]).as("row %d of %s", i, name).contains(j);
        }
      }
    }
  }
}
