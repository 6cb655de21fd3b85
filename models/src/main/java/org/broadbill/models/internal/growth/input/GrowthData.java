package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.GrowthTables.Columns;
import org.broadbill.models.internal.growth.mixture.CohortStratum;
import org.broadbill.models.internal.growth.mixture.ModeTables;
import org.broadbill.models.internal.growth.mixture.Screening;
import org.broadbill.models.internal.growth.mixture.Stratum;

/**
 * What the growth model is fitted to. Each list is sorted, those of lengths by fleet first.
 *
 * @param screening the first step of the two-step method, if it started from lengths
 * @param strata the modes that it kept, or that were given
 * @param samples every stratum, for the integrated method
 * @param dated every sample, for modal progression
 * @param selection of the aged fish by their lengths, if it is known and uneven
 * @param hasFleets whether any row has a fleet other than "all"
 * @param whyEmpty present if lengths or modes were given and no stratum is left
 * @param recorded the data block with its defaults filled in
 */
public record GrowthData(
    Optional<Lengths> lengths,
    Optional<Screening> screening,
    List<Stratum> strata,
    List<CohortStratum> samples,
    List<DatedSample> dated,
    List<AgedFish> aged,
    Optional<Selection> selection,
    List<TaggedFish> tagged,
    boolean hasFleets,
    Optional<String> whyEmpty,
    GrowthTables recorded) {
  /**
   * A fish of the table of ages.
   *
   * @param age in years: as known, or the mean of the readings, or NaN if it was only measured
   */
  public record AgedFish(Traits traits, double age, double length, List<Integer> readings) {
    public AgedFish(String fleet, double age, double length) {
      this(Traits.of(fleet), age, length, List.of());
    }

    public String fleet() {
      return traits.fleet();
    }

    public boolean isAged() {
      return !Double.isNaN(age);
    }

    /** Whether its age is taken as true. */
    public boolean isCertain() {
      return isAged() && readings.isEmpty();
    }
  }

  /**
   * A fish's lengths at release and at recapture, and the years between.
   *
   * @param time of its release, in decimal years; NaN unless growth is seasonal
   */
  public record TaggedFish(
      Traits traits, double release, double recapture, double years, double time) {
    public TaggedFish(String fleet, double release, double recapture, double years) {
      this(Traits.of(fleet), release, recapture, years, Double.NaN);
    }

    public String fleet() {
      return traits.fleet();
    }
  }

  /** Whether length frequencies or their modes are fitted. */
  public boolean hasLengths() {
    return !strata.isEmpty() || !samples.isEmpty() || !dated.isEmpty();
  }

  /** Those of every single fish. */
  public Stream<Traits> traits() {
    return Stream.concat(
        aged.stream().map(AgedFish::traits), tagged.stream().map(TaggedFish::traits));
  }

  DoubleStream ages() {
    return aged.stream().filter(AgedFish::isAged).mapToDouble(AgedFish::age);
  }

  /** The roles that were used. */
  public Columns columns() {
    return requireNonNull(recorded.columns());
  }

  /** Those of the first step, if there was one. */
  public Map<String, Table> tables() {
    return screening.map(ModeTables::of).orElse(Map.of());
  }

  List<String> fleets() {
    SortedSet<String> fleets = new TreeSet<>();
    strata.forEach(stratum -> fleets.add(stratum.fleet()));
    samples.forEach(stratum -> fleets.add(stratum.fleet()));
    dated.forEach(sample -> fleets.add(sample.fleet()));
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
    double ofLengths = samples.isEmpty() ? largestMode() : CohortStratum.largest(samples);
    return dated.stream()
        .mapToDouble(DatedSample::longest)
        .reduce(Math.max(ofLengths, longestSingleFish()), Math::max);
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
