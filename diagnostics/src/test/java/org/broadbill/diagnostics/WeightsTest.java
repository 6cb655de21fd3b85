package org.broadbill.diagnostics;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsTest {
  private static final double[] EVEN = {1, 1};

  /** The rise in BIC that divides a weight by 3. */
  private static final double THIRD = 2 * Math.log(3);

  private static void assertWeights(Weights weights, double... expected) {
    assertThat(IntStream.range(0, weights.size()).mapToDouble(weights::of).toArray())
        .containsExactly(expected, within(1e-12));
  }

  private static double[] errors(Weights weights) {
    return IntStream.range(0, weights.size()).mapToDouble(weights::mcse).toArray();
  }

  @Test
  void priorWeightsAreNormalisedAndExact() {
    Weights weights = Weights.equalTo(new double[] {2, 0, 6});
    assertWeights(weights, 0.25, 0, 0.75);
    assertThat(errors(weights)).containsOnly(0);
  }

  @Test
  void twoCellsFollowTheLogisticCurve() {
    Weights weights =
        Weights.bic(
            new double[] {-900, -900 + THIRD}, new double[] {0.3, 0.4}, new double[] {2, 3});
    assertWeights(weights, 2 / 3.0, 1 / 3.0);
    // w (1 - w) times half the error of the difference in BIC.
    assertThat(errors(weights)).containsOnly(new double[] {2 / 9.0 * 0.25}, within(1e-12));
  }

  @Test
  void hugeDifferencesAndExcludedCellsDoNoHarm() {
    Weights weights =
        Weights.bic(
            new double[] {-9000, 5000, 5000 + THIRD, 12_000, NaN, Double.POSITIVE_INFINITY},
            new double[] {1, 0, 0, 1, NaN, NaN},
            new double[] {0, 1, 1, 1, 0, 1});
    assertWeights(weights, 0, 0.75, 0.25, 0, 0, 0);
    assertThat(errors(weights)).containsOnly(0);
  }

  @Test
  void anUnknownBicLeavesEveryWeightUndefined() {
    Weights weights = Weights.bic(new double[] {1, NaN}, new double[2], EVEN);
    assertThat(new double[] {weights.of(0), weights.of(1)}).containsOnly(NaN);
  }

  @Test
  void perDrawWeightsPairDrawsSpreadOverTheLongerCell() {
    double[][] shorter = {{0, THIRD, 2 * THIRD}};
    double[][] longer = {{-5, 99, -5}, {99, -5, 99}};
    Weights weights = Weights.bicPerDraw(List.of(shorter, longer), new double[] {2, 7}, EVEN);
    double first = (1 / 2.0 + 1 / 4.0 + 1 / 10.0) / 3;
    assertWeights(weights, first, 1 - first);
  }

  @Test
  void perDrawWeightsSurviveHugeDifferences() {
    var simulated = new Simulated(4);
    List<double[][]> deviances =
        IntStream.range(0, 4).mapToObj(cell -> simulated.ar1(2, 50, 0)).toList();
    Weights weights =
        Weights.bicPerDraw(
            deviances, new double[] {0, 900, 5000, -5000}, new double[] {1, 1, 1, 0});
    assertWeights(weights, 1, 0, 0, 0);
    assertThat(weights.mcse(1)).isPositive().isLessThan(weights.of(1));
    assertThat(new double[] {weights.mcse(0), weights.mcse(2), weights.mcse(3)}).containsOnly(0);
    List<Moments> cells = IntStream.range(0, 4).mapToObj(i -> Moments.given(i, 1)).toList();
    assertThat(Average.of(cells, weights).mcseMean()).isCloseTo(0, within(1e-100));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, NaN, Double.POSITIVE_INFINITY})
  void refusesImpossiblePriorWeights(double weight) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Weights.equalTo(new double[] {0, weight}));
  }

  @Test
  void refusesListsOfDifferentLengths() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Weights.bic(new double[3], new double[2], EVEN))
        .withMessage("3 BIC values for 2 cells");
  }

  @Test
  void thePenaltyIsTheLogOfNToThePowerP() {
    assertThat(Math.exp(Criteria.bicPenalty(3, 10))).isCloseTo(1000, within(1e-9));
  }
}
