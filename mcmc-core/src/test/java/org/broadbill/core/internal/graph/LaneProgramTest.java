package org.broadbill.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.broadbill.core.internal.kernel.Kernels;
import org.junit.jupiter.api.Test;

class LaneProgramTest {
  private static final int SIZE = 5;
  private static final int[] GROUP = {1, 0, 1, 1, 0};

  private final Node x = Node.input(SIZE);

  /** It has every kind of operation that can be unrolled. */
  private Node graph() {
    Node sums = Scatter.of(x.exp().times(x), new Index(GROUP, 2));
    Node mixed = x.square().plus(1).log().minus(sums.select(GROUP).over(3));
    Node dot = x.slice(1, 4).times(x.slice(0, 3)).sum();
    return Node.concat(mixed.atLeast(-1), dot.softplus(), x.below(0).sum().plus(2).sqrt());
  }

  private static double[] byHand(double[] x) {
    double[] sums = new double[2];
    double negative = 0;
    for (int i = 0; i < SIZE; i++) {
      sums[GROUP[i]] += Math.exp(x[i]) * x[i];
      negative += x[i] < 0 ? 1 : 0;
    }
    double[] y = new double[SIZE + 2];
    for (int i = 0; i < SIZE; i++) {
      y[i] = Math.max(-1, Math.log(x[i] * x[i] + 1) - sums[GROUP[i]] / 3);
    }
    y[SIZE] = Math.log1p(Math.exp(x[1] * x[0] + x[2] * x[1] + x[3] * x[2]));
    y[SIZE + 1] = Math.sqrt(negative + 2);
    return y;
  }

  private double[][] run(double[][] points, int width, Kernels kernels) {
    var lanes = new LaneGraph();
    Lane[] inputs = lanes.inputs(SIZE);
    var unrolling = new Unrolling(lanes, Map.of(x, inputs));
    Node y = graph();
    List<Lane> outputs = IntStream.range(0, y.size()).mapToObj(i -> unrolling.of(y, i)).toList();
    var frame = new LaneProgram(List.of(inputs), outputs, width, kernels).newFrame();
    double[][] results = new double[points.length][y.size()];
    for (int first = 0; first < points.length; first += width) {
      for (int p = 0; p < width; p++) {
        frame.write(p, 0, points[first + p], SIZE);
      }
      frame.run();
      for (int p = 0; p < width; p++) {
        for (int i = 0; i < y.size(); i++) {
          results[first + p][i] = frame.read(p, i);
        }
      }
    }
    return results;
  }

  @Test
  void everyLaneGivesTheFormulaWithTheSameBitsAtAnyWidth() {
    var random = new Random(1);
    double[][] points = new double[64][];
    for (int p = 0; p < points.length; p++) {
      points[p] = random.doubles(SIZE, -2, 2).toArray();
    }
    double[][] wide = run(points, 64, Kernels.fastest());
    for (int p = 0; p < points.length; p++) {
      assertThat(wide[p]).containsExactly(byHand(points[p]), within(1e-13));
    }
    assertThat(run(points, 8, Kernels.plain())).isDeepEqualTo(wide);
  }

  @Test
  void aRecurrenceCannotBeUnrolled() {
    assertThat(Unrolling.suits(List.of(graph()))).isTrue();
    assertThat(Unrolling.suits(List.of(Recurrence.FORWARD.of(x, x)))).isFalse();
  }
}
