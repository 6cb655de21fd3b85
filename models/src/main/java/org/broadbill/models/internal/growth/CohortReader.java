package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.models.internal.growth.CohortStratum.Reading;
import org.broadbill.models.internal.input.Prose;

/** Makes the strata of the integrated method. It remembers each histogram's readings. */
final class CohortReader {
  /** The most strata that are tested for older fish. */
  private static final int MOST_TESTED = 30;

  /** A plus group shows only in the shape of a tail, so the test counts more of the fish. */
  private static final double TEST_FISH = 3000;

  /** The share of a fleet's fish that are shorter than where its gear is taken to start. */
  private static final double BELOW_GEAR = 0.01;

  private final Map<Readings.Question, List<Reading>> known = new ConcurrentHashMap<>();

  List<CohortStratum> read(Lengths lengths, CohortOptions options, Notes notes) {
    List<CohortStratum> strata =
        lengths.samples().stream()
            .filter(sample -> sample.histogram().edges().anyMatch(edge -> edge > 0))
            .map(sample -> new CohortStratum(sample, readings(sample.histogram(), options)))
            .toList();
    if (strata.isEmpty()) {
      throw InputException.atKey(
          "data.lengths", "no stratum has any fish. Check the table and data.where.");
    }
    long tiny = strata.stream().filter(each -> each.sample().histogram().fish() < 10).count();
    if (2 * tiny > strata.size()) {
      notes.warn(
          "Most strata hold under 10 fish, where the integrated method is only rough. Give counts and not proportions, or use wider strata.");
    }
    notes.describe(
        "In use: %s (%s), of which %d show separate peaks."
            .formatted(
                Prose.strata(strata.size()),
                Prose.tally(strata.stream().map(each -> each.sample().fleet())),
                strata.stream().filter(CohortStratum::hasSeparatePeaks).count()));
    return tested(options.hasPlusGroup() ? behindGear(strata) : strata, options);
  }

  private List<Reading> readings(Histogram histogram, CohortOptions options) {
    int most = requireNonNull(options.most());
    double worth = options.worth(histogram.fish());
    return options.hasPlusGroup()
        ? Stream.concat(
                readings(histogram, 1, most - 1, Ages.FREE, worth).stream(),
                readings(histogram, most, most, Ages.PLUS_GROUP, worth).stream())
            .toList()
        : readings(histogram, 1, most, Ages.FREE, worth);
  }

  private List<Reading> readings(
      Histogram histogram, int fewest, int most, Ages ages, double worth) {
    return known.computeIfAbsent(
        new Readings.Question(histogram, fewest, most, ages, worth), Readings::of);
  }

  /** Samples of every age start with a cohort that the gear catches only in part. */
  private static List<CohortStratum> behindGear(List<CohortStratum> strata) {
    Map<String, Double> starts =
        strata.stream()
            .map(CohortStratum::sample)
            .collect(
                Collectors.groupingBy(
                    Lengths.Sample::fleet,
                    Collectors.flatMapping(
                        sample -> sample.histogram().classes().stream(),
                        Collectors.collectingAndThen(
                            Collectors.toList(),
                            classes -> Histogram.of(classes).quantile(BELOW_GEAR)))));
    return strata.stream()
        .map(each -> each.behindGear(requireNonNull(starts.get(each.sample().fleet()))))
        .toList();
  }

  /** Tests an even spread of the strata that seem to need all the cohorts that they may have. */
  private List<CohortStratum> tested(List<CohortStratum> strata, CohortOptions options) {
    int most = requireNonNull(options.most());
    int[] full =
        IntStream.range(0, strata.size())
            .filter(s -> strata.get(s).likeliestModes().size() == most)
            .toArray();
    int count = Math.min(MOST_TESTED, full.length);
    Set<Integer> chosen =
        IntStream.range(0, count)
            .mapToObj(i -> full[i * full.length / count])
            .collect(Collectors.toSet());
    return IntStream.range(0, strata.size())
        .mapToObj(s -> chosen.contains(s) ? tested(strata.get(s), most) : strata.get(s))
        .toList();
  }

  private CohortStratum tested(CohortStratum stratum, int most) {
    Histogram histogram = stratum.sample().histogram();
    double worth = CohortOptions.worth(histogram.fish(), TEST_FISH);
    int modes = Math.max(most, Ages.MODES_BEFORE_PLUS_GROUP);
    return new CohortStratum(
        stratum.sample(),
        stratum.readings(),
        OptionalDouble.of(
            logEvidence(readings(histogram, modes, modes, Ages.PLUS_GROUP, worth))
                - logEvidence(readings(histogram, most, most, Ages.DECLINING, worth))));
  }

  private static double logEvidence(List<Reading> readings) {
    double best = readings.stream().mapToDouble(Reading::logSupport).max().orElseThrow();
    return best
        + StrictMath.log(
            readings.stream().mapToDouble(each -> StrictMath.exp(each.logSupport() - best)).sum());
  }
}
