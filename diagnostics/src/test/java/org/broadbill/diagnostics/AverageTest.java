package org.broadbill.diagnostics;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.diagnostics.Simulated.assertCalibrated;
import static org.broadbill.diagnostics.Simulated.each;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AverageTest {
  private final Simulated simulated = new Simulated(5);

  private static Average average(double[] weights, Moments... cells) {
    return Average.of(List.of(cells), Weights.equalTo(weights));
  }

  @Test
  void varianceAddsTheSpreadBetweenCells() {
    Average average = average(new double[] {1, 3}, Moments.given(2, 1), Moments.given(6, 3));
    assertThat(average).isEqualTo(new Average(5, Math.sqrt((1 + 9) / 4.0 + (9 + 1) * 0.75), 0));
  }

  @Test
  void weightsAreConditionalOnTheVariableExisting() {
    double[][] deviance = new double[1][4];
    Moments lone = Moments.of(new double[][] {{NaN, 10, NaN, NaN}}, deviance);
    Moments never = Moments.of(Simulated.constant(1, 4, NaN), deviance);
    Average average = average(new double[] {1, 1, 2}, lone, Moments.given(0, 0), never);
    // 10 with probability 1/5, else 0.
    assertThat(average.mean()).isCloseTo(2, within(1e-14));
    assertThat(average.sd()).isCloseTo(4, within(1e-14));
    assertThat(average(new double[] {1}, never)).isEqualTo(new Average(NaN, NaN, NaN));
  }

  @Test
  void anUnknownSdMattersOnlyInACellWithWeight() {
    Moments[] cells = {Moments.given(1, 2), Moments.given(3, NaN)};
    assertThat(average(new double[] {1, 1}, cells)).isEqualTo(new Average(2, NaN, 0));
    assertThat(average(new double[] {1, 0}, cells)).isEqualTo(new Average(1, 2, 0));
  }

  @Property(tries = 100, seed = "4")
  void aCommonConstantIsExact(@ForAll double value) {
    Moments cell = Moments.of(Simulated.constant(3, 37, value), simulated.ar1(3, 37, 0));
    Weights weights =
        Weights.bic(new double[] {1, 2, 4}, new double[] {1, NaN, 1}, new double[] {3, 7, 1});
    assertThat(Average.of(List.of(cell, cell, cell), weights)).isEqualTo(new Average(value, 0, 0));
  }

  @Test
  void momentsOfAWorkedExample() {
    // Two batches a chain. About the means, x sums to -4, 0, 1, 3 and the deviance to 2, 2, -2, -2.
    Moments moments =
        Moments.of(
            new double[][] {{1, 3, 4, NaN}, {NaN, 5, 5, 6}},
            new double[][] {{2, 2, 2, 2}, {0, 0, 0, 0}});
    assertThat(moments.mean()).isEqualTo(4);
    assertThat(moments.variance()).isEqualTo(16 / 5.0);
    assertThat(moments.defined()).isEqualTo(0.75);
    assertThat(moments.errorVariance()).isCloseTo(4 / 3.0 * 26 / 36, within(1e-14));
    assertThat(moments.errorCovariance()).isCloseTo(4 / 3.0 * -16 / 48, within(1e-14));
  }

  @Test
  void refusesMismatchedShapes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Moments.of(new double[2][5], new double[2][6]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> average(new double[] {1, 1}, Moments.given(0, 1)));
  }

  /**
   * Cell i has mean {@code gap * i}. The first cell's variable moves with its deviance by {@code
   * coupling} and the others' against it, so the covariances add up and do not cancel.
   */
  @ParameterizedTest
  @CsvSource({
    "bic, 3, 0, 1", "bic, 3, 5, 0", "bic, 2, 1, 1", "bic, 2, 1, -1",
    "perDraw, 6, 5, 0", "perDraw, 2, 2, 1", "perDraw, 2, 2, -1", "perDraw, 4, 1, -1"
  })
  void errorsMatchTheSpreadOverReplicates(String method, int cells, double gap, double coupling) {
    List<Run> runs = Stream.generate(() -> run(method, cells, gap, coupling)).limit(400).toList();
    assertCalibrated(each(runs, r -> r.average().mean()), each(runs, r -> r.average().mcseMean()));
    assertCalibrated(each(runs, r -> r.weights().of(1)), each(runs, r -> r.weights().mcse(1)));
  }

  private record Run(Weights weights, Average average) {}

  private Run run(String method, int cells, double gap, double coupling) {
    List<double[][]> deviances = new ArrayList<>();
    List<Moments> moments = new ArrayList<>();
    for (int cell = 0; cell < cells; cell++) {
      double[][] shared = simulated.ar1(2 + cell % 2, 400, 0.5);
      double[][] x = simulated.ar1(shared.length, 400, 0.5);
      for (int chain = 0; chain < x.length; chain++) {
        for (int i = 0; i < 400; i++) {
          x[chain][i] += gap * cell + (cell == 0 ? 2 : -2) * coupling * shared[chain][i];
        }
      }
      double level = 0.5 * cell;
      deviances.add(Simulated.map(shared, z -> level + 6 * z));
      moments.add(Moments.of(x, deviances.get(cell)));
    }
    double[] priors = IntStream.range(0, cells).mapToDouble(cell -> 1).toArray();
    Weights weights =
        method.equals("bic")
            ? Weights.bic(
                each(deviances, d -> Samples.mean(Samples.pooled(d))),
                each(deviances, Convergence::mcseMean),
                priors)
            : Weights.bicPerDraw(deviances, new double[cells], priors);
    return new Run(weights, Average.of(moments, weights));
  }
}
