package org.broadbill.models.internal.growth.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.mixture.CohortStratum;
import org.broadbill.models.internal.growth.mixture.ModeTables;
import org.broadbill.models.internal.growth.mixture.Screening;
import org.broadbill.models.internal.growth.mixture.Stratum;

/**
 * What the growth model is fitted to. Each list is sorted, by fleet first.
 *
 * @param screening the first step of the two-step method, if it started from lengths
 * @param strata the modes that it kept, or that were given
 * @param samples every stratum, for the integrated method
 * @param hasFleets whether any row has a fleet other than "all"
 * @param whyEmpty present if lengths or modes were given and no stratum is left
 * @param recorded the data block with its defaults filled in
 */
public record GrowthData(
    Optional<Lengths> lengths,
    Optional<Screening> screening,
    List<Stratum> strata,
    List<CohortStratum> samples,
    List<AgedFish> aged,
    List<TaggedFish> tagged,
    boolean hasFleets,
    Optional<String> whyEmpty,
    GrowthTables recorded) {
  /** A fish of known age, in years. */
  public record AgedFish(String fleet, double age, double length) {}

  /** A fish's lengths at release and at recapture, and the years between. */
  public record TaggedFish(String fleet, double release, double recapture, double years) {}

  /** Those of the first step, if there was one. */
  public Map<String, Table> tables() {
    return screening.map(ModeTables::of).orElse(Map.of());
  }

  List<String> fleets() {
    SortedSet<String> fleets = new TreeSet<>();
    strata.forEach(stratum -> fleets.add(stratum.fleet()));
    samples.forEach(stratum -> fleets.add(stratum.fleet()));
    aged.forEach(fish -> fleets.add(fish.fleet()));
    tagged.forEach(fish -> fleets.add(fish.fleet()));
    return List.copyOf(fleets);
  }

  /** The longest fish in any table, or the largest mode. */
  double longest() {
    return Math.max(lengths.map(Lengths::longest).orElse(largestMode()), longestSingleFish());
  }

  /** The same among what is fitted. */
  double largestFitted() {
    return Math.max(
        samples.isEmpty() ? largestMode() : CohortStratum.largest(samples), longestSingleFish());
  }

  private double largestMode() {
    return Stratum.means(strata).reduce(0, Math::max);
  }

  private double longestSingleFish() {
    DoubleStream tags = tagged.stream().mapToDouble(f -> Math.max(f.release, f.recapture));
    return DoubleStream.concat(aged.stream().mapToDouble(AgedFish::length), tags)
        .reduce(0, Math::max);
  }
}
