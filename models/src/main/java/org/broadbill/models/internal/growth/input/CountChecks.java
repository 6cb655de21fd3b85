package org.broadbill.models.internal.growth.input;

import java.util.Arrays;
import java.util.List;
import org.broadbill.core.InputException;
import org.broadbill.models.internal.growth.input.GrowthTables.Layout;
import org.broadbill.models.internal.growth.mixture.Histogram;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Prose;

/** Tells counts of measured fish from proportions and from numbers raised to the catch. */
final class CountChecks {
  /** A sample with fewer filled classes shows no pattern. */
  private static final int FEWEST_CLASSES = 8;

  /** A measured sample nearly always has a class with fewer fish than this. */
  private static final int LEAST_RAISED = 3;

  /** The median of a chi-square with one degree of freedom. */
  private static final double POISSON_ROUGHNESS = 0.455;

  /** Counts are too rough at this many times Poisson's variance. */
  private static final double TOO_ROUGH = 5;

  private static final String EFFECT =
      "They are taken as fish measured: raised numbers show too many modes, and proportions too few.";

  private CountChecks() {}

  static void check(LengthCounts table, String source, Intake intake) {
    List<double[]> samples =
        table.strata().values().stream()
            .map(classes -> Histogram.of(classes).counts())
            .filter(counts -> counts.length > 0)
            .toList();
    long fractional = table.all().filter(c -> c.count() != Math.rint(c.count())).count();
    if (fractional > 0 && allAddUpTo(1, samples) && !intake.isLiteral()) {
      throw new InputException(
          "The counts of %s are proportions: each sample adds up to 1. Multiply each by the number of fish measured in its sample."
              .formatted(source));
    }
    if (fractional > 0 && allAddUpTo(100, samples)) {
      intake.warn(
          "The counts of %s look like percentages, and each sample is taken as 100 fish. Multiply these proportions by the numbers measured."
              .formatted(source));
    } else if (fractional > 0) {
      String some = Prose.count(fractional, "fractional count", "fractional counts");
      intake.warn(source + " has " + some + ". " + EFFECT);
    } else if (table.layout() != Layout.FISH && table.layout() != Layout.FISH_COLUMNS) {
      List<double[]> large =
          samples.stream().filter(counts -> counts.length >= FEWEST_CLASSES).toList();
      long raised = large.stream().filter(CountChecks::looksRaised).count();
      if (raised > 0 && 3 * raised >= large.size()) {
        intake.warn(
            "The counts of %s look raised to the catch in %s. %s Give the numbers measured, or scale each sample to its own."
                .formatted(source, Prose.strata(raised), EFFECT));
      }
    }
  }

  private static boolean allAddUpTo(double total, List<double[]> samples) {
    return samples.stream()
        .allMatch(counts -> Math.abs(Arrays.stream(counts).sum() / total - 1) < 0.03);
  }

  /** No class is small, and the counts are multiples of the least, or too rough. */
  private static boolean looksRaised(double[] counts) {
    double least = Arrays.stream(counts).min().orElseThrow();
    return least >= LEAST_RAISED
        && (areMultiples(counts, least) || roughness(counts) > TOO_ROUGH * POISSON_ROUGHNESS);
  }

  /** Each count may have been rounded, so the factor is refined as the counts grow. */
  private static boolean areMultiples(double[] counts, double least) {
    double factor = least;
    for (double count : Arrays.stream(counts).sorted().toArray()) {
      double fish = Math.rint(count / factor);
      if (Math.abs(count - fish * factor) > Math.min(factor / 4, 1.5)) {
        return false;
      }
      factor = count / fish;
    }
    return true;
  }

  /**
   * The median square of the fourth differences, each over its Poisson variance. They cancel a
   * smooth curve.
   */
  private static double roughness(double[] n) {
    double[] squares = new double[n.length - 4];
    for (int i = 0; i < squares.length; i++) {
      double difference = n[i] - 4 * n[i + 1] + 6 * n[i + 2] - 4 * n[i + 3] + n[i + 4];
      double variance = n[i] + 16 * n[i + 1] + 36 * n[i + 2] + 16 * n[i + 3] + n[i + 4];
      squares[i] = difference * difference / variance;
    }
    Arrays.sort(squares);
    return squares[squares.length / 2];
  }
}
