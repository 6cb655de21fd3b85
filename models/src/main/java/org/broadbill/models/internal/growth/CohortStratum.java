package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A stratum of the integrated method, and the ways in which its histogram can be read.
 *
 * @param logOddsOfOlder the log Bayes factor for a plus group against none, if it was tested
 */
record CohortStratum(Lengths.Sample sample, List<Reading> readings, OptionalDouble logOddsOfOlder) {
  /** A gear cuts a cohort whose mode is within so many SDs of where it starts. */
  private static final double GEAR_REACH = 2.5;

  /** The SD that this adds to the logarithm of the mode, which then says little. */
  private static final double GEAR_DOUBT = 0.2;

  CohortStratum(Lengths.Sample sample, List<Reading> readings) {
    this(sample, readings, OptionalDouble.empty());
  }

  /** A quantity that is taken to be normal within a reading. */
  record Estimate(double mean, double variance) {}

  /**
   * One set of cohorts, with its modes in rising order.
   *
   * @param logWeight in the quadrature rule; it counts each order of the modes once
   * @param logSupport the log evidence for it in the histogram alone
   */
  record Reading(
      List<Estimate> logModes,
      List<Double> shares,
      Estimate logCv,
      double logWeight,
      double logSupport) {
    /** The weight for a density of lengths that are measured in this unit. */
    double logWeight(double unit) {
      return logWeight - logModes.size() * StrictMath.log(unit);
    }

    private Reading behindGear(double start) {
      Estimate first = logModes.get(0);
      if (StrictMath.exp(first.mean) * (1 - GEAR_REACH * StrictMath.exp(logCv.mean)) > start) {
        return this;
      }
      List<Estimate> modes = new ArrayList<>(logModes);
      modes.set(0, new Estimate(first.mean, first.variance + GEAR_DOUBT * GEAR_DOUBT));
      return new Reading(modes, shares, logCv, logWeight, logSupport);
    }
  }

  /**
   * Among so many fish, one odd length moves no quantile, and one of three cohorts is unseen with a
   * chance under 1%.
   */
  static final int MANY_FISH = 50;

  /** Ls: the greatest 90% quantile of any stratum, of those with many fish if there are such. */
  static double largest(List<CohortStratum> strata) {
    List<Histogram> all = strata.stream().map(each -> each.sample.histogram()).toList();
    boolean anyLarge = all.stream().anyMatch(each -> each.fish() >= MANY_FISH);
    return all.stream()
        .filter(each -> !anyLarge || each.fish() >= MANY_FISH)
        .mapToDouble(each -> each.quantile(0.9))
        .max()
        .orElseThrow();
  }

  /** With doubt about a first mode that a gear which starts at this length may have shifted. */
  CohortStratum behindGear(double start) {
    return new CohortStratum(
        sample, readings.stream().map(each -> each.behindGear(start)).toList(), logOddsOfOlder);
  }

  double greatestLogWeight(double unit) {
    return readings.stream().mapToDouble(each -> each.logWeight(unit)).max().orElseThrow();
  }

  List<Stratum.Mode> likeliestModes() {
    double best = readings.stream().mapToDouble(Reading::logSupport).max().orElseThrow();
    ToDoubleFunction<Reading> ofItsCount =
        one ->
            readings.stream()
                .filter(each -> each.shares.size() == one.shares.size())
                .mapToDouble(each -> StrictMath.exp(each.logSupport - best))
                .sum();
    Reading reading =
        Collections.max(
            readings,
            Comparator.comparingDouble(ofItsCount).thenComparingDouble(Reading::logSupport));
    List<Stratum.Mode> modes = new ArrayList<>();
    for (int t = 0; t < reading.shares.size(); t++) {
      double mean = StrictMath.exp(reading.logModes.get(t).mean);
      modes.add(
          new Stratum.Mode(
              mean,
              mean * StrictMath.exp(reading.logCv.mean),
              reading.shares.get(t) * sample.histogram().fish()));
    }
    return modes;
  }

  /** Whether two neighbouring modes are over three SDs apart, which shows as a clear dip. */
  boolean hasSeparatePeaks() {
    List<Stratum.Mode> modes = likeliestModes();
    return IntStream.range(1, modes.size())
        .anyMatch(
            t ->
                modes.get(t).mean() - modes.get(t - 1).mean()
                    > 1.5 * (modes.get(t).sd() + modes.get(t - 1).sd()));
  }
}
