package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.broadbill.diagnostics.Simulated.each;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.broadbill.core.internal.Argsort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvergenceTest {
  private final Simulated simulated = new Simulated(1);

  private static double[] errors(double[][] x) {
    return new double[] {
      Convergence.mcseMean(x), Convergence.mcseSd(x), Convergence.mcseQuantile(x, 0.3)
    };
  }

  private static double[] sizes(double[][] x) {
    return new double[] {Convergence.essBulk(x), Convergence.essTail(x), Convergence.essBasic(x)};
  }

  private static double[] ratios(double[][] x) {
    return new double[] {Convergence.rhat(x), GelmanRubin.of(x).point(), GelmanRubin.of(x).upper()};
  }

  private static void assertUndefined(double[]... groups) {
    assertThat(Stream.of(groups).flatMapToDouble(Arrays::stream)).allMatch(v -> v.isNaN());
  }

  @Test
  void aConstantHasNoDiagnostics() {
    double[][] x = Simulated.constant(3, 101, 0.1);
    assertUndefined(errors(x), sizes(x), ratios(x));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void oneDrawThatIsNotFiniteLeavesNoDiagnostics(double value) {
    double[][] x = simulated.ar1(3, 101, 0);
    x[1][50] = value; // The draw that splitting drops.
    assertUndefined(errors(x), sizes(x), ratios(x));
  }

  @Test
  void shortChainsGiveNaN() {
    for (int chains = 0; chains < 4; chains++) {
      for (int n = 0; n < 12; n++) {
        double[][] x = simulated.ar1(chains, n, 0);
        assertUndefined(errors(x), sizes(x));
        Summary summary = Summary.of("x", x);
        assertThat(Double.isNaN(summary.rhat())).isEqualTo(chains == 0 || n < 4);
        assertThat(Double.isNaN(summary.gelmanRubin().upper())).isEqualTo(chains < 2 || n < 2);
      }
    }
    assertThat(Convergence.essBulk(simulated.ar1(1, 12, 0))).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void chainsStuckApartHaveInfiniteRhat(int chains) {
    double[][] x = new double[chains][];
    Arrays.setAll(x, chain -> Simulated.constant(1, 101, 0.1 + 0.7 * chain)[0]);
    assertThat(ratios(x)).containsOnly(Double.POSITIVE_INFINITY);
  }

  @Test
  void identicalChainsHaveNoBetweenChainVariance() {
    double[] chain = simulated.ar1(1, 100, 0)[0];
    GelmanRubin result = GelmanRubin.of(new double[][] {chain, chain});
    assertThat(new double[] {result.point(), result.upper()})
        .containsOnly(new double[] {Math.sqrt(0.99)}, within(1e-12));
  }

  @Test
  void refusesRaggedChainsAndImpossibleProbabilities() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Convergence.rhat(new double[][] {{1, 2}, {3}}));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Convergence.mcseQuantile(simulated.ar1(2, 20, 0), 95));
  }

  @Property(tries = 30, seed = "1")
  void unitsDoNotMatter(@ForAll long seed, @ForAll @IntRange(min = -150, max = 150) int power) {
    double unit = Math.scalb(1.0, power);
    double[][] x = new Simulated(seed).ar1(3, 101, 0.5);
    double[][] scaled = Simulated.map(x, v -> v * unit);
    assertThat(sizes(scaled)).doesNotContain(Double.NaN).containsExactly(sizes(x));
    assertThat(ratios(scaled)).containsExactly(ratios(x));
    assertThat(Arrays.stream(errors(scaled)).map(e -> e / unit).toArray())
        .containsExactly(errors(x), within(1e-12));
  }

  @Property(tries = 200, seed = "2")
  void argsortAgreesWithTheLibrarySort(@ForAll double[] some) {
    double[] special = {Double.NaN, 0.0, -0.0, Double.NEGATIVE_INFINITY, Math.nextUp(1.0), 1};
    double[] x = Stream.of(special, some, some).flatMapToDouble(Arrays::stream).toArray();
    int[] order = Argsort.of(x);
    assertThat(order).doesNotHaveDuplicates();
    assertThat(Arrays.stream(order).mapToDouble(i -> x[i]).toArray())
        .containsExactly(Arrays.stream(x).sorted().toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {255, 256, 257})
  void autocovarianceFollowsItsDefinitionAtEveryLag(int n) {
    double[][] x = simulated.ar1(2, n, 0.9);
    var autocovariance = new Autocovariance(x);
    for (int lag = 0; lag < n; lag++) {
      double sum = 0;
      for (int i = lag; i < n; i++) {
        sum += x[0][i] * x[0][i - lag] + x[1][i] * x[1][i - lag];
      }
      assertThat(autocovariance.at(lag)).isCloseTo(sum / 2 / n, within(1e-12));
    }
  }

  @Test
  void essOfAnAutoregressionIsNearItsClosedForm() {
    double ess = 4 * 20_000 * (1 - 0.5) / (1 + 0.5);
    // Summing about 10 lags of S draws leaves a relative error of sqrt(2 * 21 / S), or 2.3%.
    assertThat(Convergence.essBulk(simulated.ar1(4, 20_000, 0.5)))
        .isCloseTo(ess, withinPercentage(4 * 2.3));
  }

  @Test
  void errorsMatchTheSpreadOverReplicates() {
    List<double[][]> runs =
        IntStream.range(0, 400).mapToObj(run -> simulated.ar1(4, 400, 0.6)).toList();
    List<Summary> summaries = runs.stream().map(x -> Summary.of("x", x)).toList();
    Simulated.assertCalibrated(each(summaries, Summary::mean), each(runs, Convergence::mcseMean));
    Simulated.assertCalibrated(each(summaries, Summary::sd), each(runs, Convergence::mcseSd));
    Simulated.assertCalibrated(
        each(summaries, Summary::q97_5), each(runs, x -> Convergence.mcseQuantile(x, 0.975)));
  }

  @Test
  void sortsValuesThatDifferOnlyInTheirLastBitsBesideFarOutliers() {
    double[] x = new SplittableRandom(1).doubles(5000).map(u -> 1 + Math.pow(u, 40)).toArray();
    x[7] = -1e300;
    x[9] = Double.NaN;
    assertThat(Argsort.of(x))
        .containsExactly(
            IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> x[i]))
                .mapToInt(i -> i)
                .toArray());
  }
}
