package org.broadbill.models.internal.growth.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;
import org.junit.jupiter.api.Test;

class MixturesTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private static Histogram histogram(double... triples) {
    return Histogram.of(
        IntStream.range(0, triples.length / 3)
            .mapToObj(c -> new SizeClass(triples[3 * c], triples[3 * c + 1], triples[3 * c + 2]))
            .toList());
  }

  private static Mixture fit(Histogram histogram, int k) {
    return new Mixtures(histogram).upTo(k).get(k - 1);
  }

  /** The expected values are scipy's Nelder-Mead maximum of sum(count * log P(class)). */
  @Test
  void matchesAnIndependentMaximumOnOpenAndOverlappingClasses() {
    Mixture fit =
        fit(
            histogram(
                -OPEN, 20, 6, 20, 22, 14, 22, 24, 31, 24, 26, 38, 26, 28, 22, 28, 30, 11, 30, 33,
                19, 33, 36, 41, 36, 39, 47, 39, 42, 28, 42, 45, 12, 45, OPEN, 5, 23, 27, 9, 34, 38,
                13),
            2);
    assertThat(fit.logLikelihood()).isCloseTo(-664.4329167, within(1e-6));
    assertThat(fit.aic()).isCloseTo(2 * 664.4329167 + 10, within(2e-6));
    assertThat(
            fit.modes().stream().flatMapToDouble(m -> DoubleStream.of(m.mean(), m.sd())).toArray())
        .containsExactly(new double[] {24.346817, 2.402820, 36.876411, 3.876388}, within(1e-3));
    assertThat(fit.modes().get(0).n()).isCloseTo(125.8069, within(0.01));
  }

  /** As above, with scipy's log_ndtr. The last fish is 120 SDs out. */
  @Test
  void aFishInTheFarTailCountsInFull() {
    Histogram histogram =
        histogram(30, 31, 2000, 31, 32, 6000, 32, 33, 6000, 33, 34, 2000, 399, 400, 1);
    Mixture one = fit(histogram, 1);
    assertThat(one.logLikelihood()).isCloseTo(-40500.506523, within(1e-4));
    assertThat(one.modes().get(0).sd()).isCloseTo(3.039356, within(1e-4));
    assertThat(fit(histogram, 2).modes().get(1).mean()).isCloseTo(399.5, within(1e-3));
  }

  @Test
  void recoversKnownComponentsWithinTheirSamplingError() {
    List<Mode> truth = List.of(new Mode(30, 2, 3000), new Mode(48, 3, 1500), new Mode(72, 4, 500));
    Random random = new Random(7);
    List<SizeClass> fish = new ArrayList<>();
    for (Mode mode : truth) {
      for (int i = 0; i < mode.n(); i++) {
        double lower = 3 * Math.floor((mode.mean() + mode.sd() * random.nextGaussian()) / 3);
        fish.add(new SizeClass(lower, lower + 3, 1));
      }
    }
    List<Mixture> fits = new Mixtures(Histogram.of(fish)).upTo(6);
    for (int t = 0; t < 3; t++) {
      Mode expected = truth.get(t);
      Mode found = fits.get(2).modes().get(t);
      double error = Math.sqrt((expected.sd() * expected.sd() + 9.0 / 12) / expected.n());
      assertThat(found.mean()).isCloseTo(expected.mean(), within(3.5 * error));
      assertThat(found.sd()).isCloseTo(expected.sd(), within(3.5 * error / Math.sqrt(2)));
      assertThat(found.n()).isCloseTo(expected.n(), within(10.0));
    }
    assertThat(fits)
        .allSatisfy(fit -> assertThat(fit.modes().stream().map(Mode::mean).toList()).isSorted());
  }

  @Test
  void noSdFallsUnderHalfTheWidestClass() {
    assertThat(fit(histogram(10, 11, 100, 30, 34, 100), 2).modes())
        .extracting(Mode::sd)
        .containsExactly(2.0, 2.0);
  }
}
