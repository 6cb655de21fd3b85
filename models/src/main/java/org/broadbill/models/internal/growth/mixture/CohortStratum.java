package org.broadbill.models.internal.growth.mixture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;

/**
 * A stratum of the integrated method, and the ways in which its histogram can be read.
 *
 * @param logOddsOfOlder the log Bayes factor for a plus group against none, if it was tested
 */
public record CohortStratum(
    String fleet,
    String name,
    Histogram histogram,
    List<Reading> readings,
    OptionalDouble logOddsOfOlder) {
  /**
   * Among so many fish, one odd length moves no quantile, and one of three cohorts is unseen with a
   * chance under 1%.
   */
  static final int MANY_FISH = 50;

  /** A gear cuts a cohort whose mode is within so many SDs of where it starts. */
  private static final double GEAR_REACH = 2.5;

  /** The SD that this adds to the logarithm of the mode, which then says little. */
  private static final double GEAR_DOUBT = 0.2;

  /** A quantity that is taken to be normal within a reading. */
  public record Estimate(double mean, double variance) {}

  /**
   * One set of cohorts, with its modes in rising order.
   *
   * @param logWeight in the quadrature rule; it counts each order of the modes once
   * @param logSupport the log evidence for it in the histogram alone
   */
  public record Reading(
      List<Estimate> logModes,
      List<Double> shares,
      Estimate logCv,
      double logWeight,
      double logSupport) {
    /** The weight for a density of lengths that are measured in this unit. */
    public double logWeight(double unit) {
      return logWeight - logModes.size() * StrictMath.log(unit);
    }

    /** The log of their total support. */
    static double logEvidence(List<Reading> readings) {
      double best = readings.stream().mapToDouble(Reading::logSupport).max().orElseThrow();
      double sum =
          readings.stream().mapToDouble(each -> StrictMath.exp(each.logSupport - best)).sum();
      return best + StrictMath.log(sum);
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

  public static CohortStratum of(LengthSample sample, List<Reading> readings) {
    return new CohortStratum(
        sample.fleet(), sample.name(), sample.histogram(), readings, OptionalDouble.empty());
  }

  /** Ls: the greatest 90% quantile of any stratum, of those with many fish if there are such. */
  public static double largest(List<CohortStratum> strata) {
    List<CohortStratum> large =
        strata.stream().filter(each -> each.histogram.fish() >= MANY_FISH).toList();
    List<CohortStratum> counted = large.isEmpty() ? strata : large;
    return counted.stream().mapToDouble(each -> each.histogram.quantile(0.9)).max().orElseThrow();
  }

  /** With doubt about a first mode that a gear which starts at this length may have shifted. */
  CohortStratum behindGear(double start) {
    List<Reading> doubted = readings.stream().map(each -> each.behindGear(start)).toList();
    return new CohortStratum(fleet, name, histogram, doubted, logOddsOfOlder);
  }

  CohortStratum tested(double logOdds) {
    return new CohortStratum(fleet, name, histogram, readings, OptionalDouble.of(logOdds));
  }

  public double greatestLogWeight(double unit) {
    return readings.stream().mapToDouble(each -> each.logWeight(unit)).max().orElseThrow();
  }

  /** The best reading among those with the likeliest number of modes. */
  public List<Mode> likeliestModes() {
    var byCount = readings.stream().collect(Collectors.groupingBy(each -> each.shares.size()));
    var likeliest =
        Collections.max(byCount.values(), Comparator.comparingDouble(Reading::logEvidence));
    Reading best = Collections.max(likeliest, Comparator.comparingDouble(Reading::logSupport));
    double cv = StrictMath.exp(best.logCv.mean);
    List<Mode> modes = new ArrayList<>();
    for (int t = 0; t < best.shares.size(); t++) {
      double mean = StrictMath.exp(best.logModes.get(t).mean);
      modes.add(new Mode(mean, mean * cv, best.shares.get(t) * histogram.fish()));
    }
    return modes;
  }

  /** Whether two neighbouring modes are over three SDs apart, which shows as a clear dip. */
  public boolean hasSeparatePeaks() {
    return Mode.anyNeighbours(
        likeliestModes(), (p, q) -> q.mean() - p.mean() > 1.5 * (q.sd() + p.sd()));
  }
}
