package org.broadbill.models.internal.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.growth.mixture.AgeShares;
import org.broadbill.models.internal.growth.mixture.CohortStratum;
import org.broadbill.models.internal.growth.mixture.CohortStratum.Estimate;
import org.broadbill.models.internal.growth.mixture.Histogram;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.growth.mixture.LengthSample;
import org.broadbill.models.internal.growth.mixture.ReadingSampler;
import org.junit.jupiter.api.Test;

/** The integrals of the integrated method, against sums over grids. */
class CohortTest {
  private static final double K = 0.5;
  private static final double LINF = 100;
  private static final double FIRST = 48;
  private static final double FIRST_SD = 6;
  private static final double ERROR = 0.05;

  private static ModeDensity growth(Integer... ages) {
    return ModeDensity.succession(
        List.of(ages),
        new GrowthCurve(Expr.of(K), Expr.of(LINF)),
        Expr.of(FIRST),
        Expr.of(FIRST_SD * FIRST_SD),
        Expr.of(ERROR * ERROR));
  }

  private static double normal(double x, double mean, double sd) {
    return Math.exp(-Math.pow((x - mean) / sd, 2) / 2) / sd / Math.sqrt(2 * Math.PI);
  }

  /** The density of modes y, with this CV about the curve, summed over the first length. */
  private static double alongTheCurve(double[] y, int[] ages, double cv) {
    double sum = 0;
    for (double x = 0; x < 100; x += 0.5) {
      double density = 0.5 * normal(x, FIRST, FIRST_SD);
      for (int t = 0; t < y.length; t++) {
        density *= normal(y[t], LINF - (LINF - x) * Math.exp(-K * ages[t]), cv * y[t]);
      }
      sum += density;
    }
    return sum;
  }

  private static CohortTerms reading(double variance, double... modes) {
    List<Estimate> logs =
        Arrays.stream(modes).mapToObj(mode -> new Estimate(Math.log(mode), variance)).toList();
    return new CohortTerms(
        Dimension.of("stratum", List.of("a")),
        1,
        Expr.of(0),
        List.of(new CohortTerms.Term("a", 0, logs)));
  }

  private static double logDensity(ModeDensity density, CohortTerms terms) {
    return density.logDensity(DataFrame.numbered("term", terms.all()), 1).values()[0];
  }

  private static DataFrame<CohortStratum> only(CohortStratum stratum) {
    return DataFrame.labelled("stratum", List.of(stratum), CohortStratum::name);
  }

  @Test
  void theFirstLengthIsIntegratedOut() {
    double[] y = {44, 69, 86};
    assertThat(logDensity(growth(0, 1, 3), reading(0.001, y)))
        .isCloseTo(
            Math.log(alongTheCurve(y, new int[] {0, 1, 3}, Math.sqrt(ERROR * ERROR + 0.001))),
            within(1e-9));

    double clump = 0;
    for (double x = 0; x < 120; x += 0.5) {
      clump += 0.5 * normal(x, 60, 6) * normal(44, x, 9) * normal(69, x, 9);
    }
    assertThat(
            logDensity(
                ModeDensity.clump(2, Expr.of(60), Expr.of(36), Expr.of(9)), reading(0, 44, 69)))
        .isCloseTo(Math.log(clump), within(1e-9));
  }

  @Test
  void closeModesMayChangePlacesAndAreNeverTwoCohortsApart() {
    assertThat(
            reading(0, 50, 70, 75).aged(List.of(0, 2, 3)).all().stream()
                .mapToDouble(term -> Math.exp(term.logModes().get(1).mean()))
                .toArray())
        .containsExactly(new double[] {70, 75}, within(1e-9));
    assertThat(reading(0, 50, 70, 75).aged(List.of(0, 1, 3)).all()).isEmpty();
  }

  /** Each size of sample seeds its own particles, so the errors are independent. */
  @Test
  void readingsGiveTheLikelihoodOfAHistogram() {
    double[] ratios =
        IntStream.range(0, 16)
            .mapToDouble(
                i -> {
                  Histogram histogram = twoCohorts(5000 + 500 * i);
                  var stratum =
                      CohortStratum.of(
                          new LengthSample("A", "a", histogram),
                          ReadingSampler.readings(problem(histogram, 2, 100)));
                  double sum =
                      CohortTerms.of(only(stratum), 2, 1, Expr.of(Math.log(0.07)), Expr.of(0.04))
                          .integrate(growth(0, 1))
                          .values()[0];
                  return Math.exp(
                      Math.log(sum)
                          + stratum.greatestLogWeight(1)
                          - logLikelihoodOnAGrid(histogram));
                })
            .toArray();
    double mean = Arrays.stream(ratios).average().orElseThrow();
    double error =
        Math.sqrt(Arrays.stream(ratios).map(r -> (r - mean) * (r - mean)).sum() / 15 / 16);
    assertThat(error).isLessThan(0.15);
    assertThat(mean).isCloseTo(1, within(4 * error));
  }

  private static ReadingSampler.Problem problem(
      Histogram histogram, int most, double effectiveFish) {
    return new ReadingSampler.Problem(histogram, 1, most, AgeShares.FREE, effectiveFish);
  }

  private static Histogram twoCohorts(double fish) {
    return Histogram.of(
        IntStream.range(8, 22)
            .mapToObj(
                c ->
                    new SizeClass(
                        4 * c,
                        4 * c + 4,
                        fish * (0.7 * chance(4 * c, 46, 0.07) + 0.3 * chance(4 * c, 68, 0.07))))
            .toList());
  }

  private static double chance(double lower, double mean, double cv) {
    return NormalDistribution.of(mean, cv * mean).probability(lower, lower + 4);
  }

  /**
   * Over two modes, ln CV and a Beta(2, 2) share, with the fish weighted as for a concentration of
   * 100.
   */
  private static double logLikelihoodOnAGrid(Histogram histogram) {
    double weight = 101 / (histogram.fish() + 100);
    double sum = 0;
    for (double young = 44; young < 48; young += 0.5) {
      for (double old = 64; old < 72; old += 1) {
        double modes = 0.5 * alongTheCurve(new double[] {young, old}, new int[] {0, 1}, ERROR);
        for (double logCv = -3.1; logCv < -2.2; logCv += 0.1) {
          double[] first = chances(histogram, young, Math.exp(logCv));
          double[] second = chances(histogram, old, Math.exp(logCv));
          for (double share = 0.45; share < 0.9; share += 0.05) {
            double log = 0;
            for (int c = 0; c < first.length; c++) {
              log +=
                  weight
                      * histogram.classes().get(c).count()
                      * Math.log(
                          0.995 * (share * first[c] + (1 - share) * second[c]) + 0.005 * 4 / 88);
            }
            sum +=
                Math.exp(log)
                    * modes
                    * 0.1
                    * normal(logCv, Math.log(0.07), 0.2)
                    * 0.05
                    * 6
                    * share
                    * (1 - share);
          }
        }
      }
    }
    return Math.log(sum);
  }

  private static double[] chances(Histogram histogram, double mean, double cv) {
    return histogram.classes().stream()
        .mapToDouble(each -> chance(each.lower(), mean, cv))
        .toArray();
  }

  /** The classes are those of cohorts at 55 and 100, with everything from 80 up in one. */
  @Test
  void aCohortMayLieFarInsideAPlusGroup() {
    List<SizeClass> classes =
        new ArrayList<>(List.of(new SizeClass(80, Double.POSITIVE_INFINITY, 400)));
    IntStream.range(10, 20)
        .forEach(
            c ->
                classes.add(
                    new SizeClass(4 * c, 4 * c + 4, Math.round(600 * chance(4 * c, 55, 0.07)))));
    assertThat(stratum(Histogram.of(classes)).likeliestModes())
        .last()
        .matches(mode -> mode.mean() > 90);
  }

  @Test
  void oneMistypedFishAndACodedEdgeDoNotSetTheScale() {
    var coded =
        Histogram.of(
            List.of(
                new SizeClass(70, 75, 40), new SizeClass(75, 80, 40), new SizeClass(80, 999, 20)));
    var mistyped = Histogram.of(List.of(new SizeClass(550, 555, 1)));
    assertThat(CohortStratum.largest(List.of(stratum(coded), stratum(mistyped)))).isEqualTo(82.5);
  }

  /**
   * One fish of length 50 has a likelihood near its own density, whatever the CV, so long as that
   * is small.
   */
  @Test
  void oneFishSaysLittleOfTheCv() {
    var one = only(stratum(Histogram.of(List.of(new SizeClass(50, 51, 1)))));
    ModeDensity broad = ModeDensity.clump(1, Expr.of(50), Expr.of(400), Expr.of(1));
    DoubleUnaryOperator at =
        cv ->
            CohortTerms.of(one, 1, 1, Expr.of(Math.log(cv)), Expr.of(0.01))
                .integrate(broad)
                .values()[0];
    // Counting the particles' own prior as data gives 0.17.
    assertThat(at.applyAsDouble(0.03) / at.applyAsDouble(0.08)).isBetween(0.3, 3.0);
  }

  private static CohortStratum stratum(Histogram histogram) {
    return CohortStratum.of(
        new LengthSample("A", "a", histogram), ReadingSampler.readings(problem(histogram, 3, 300)));
  }
}
