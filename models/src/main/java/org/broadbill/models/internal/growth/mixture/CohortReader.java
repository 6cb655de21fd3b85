package org.broadbill.models.internal.growth.mixture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.models.internal.growth.mixture.CohortStratum.Reading;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.input.Prose;

/** Makes the strata of the integrated method. It remembers each histogram's readings. */
public final class CohortReader {
  /** The most strata that are tested for older fish. */
  private static final int MOST_TESTED = 30;

  /** A plus group shows only in the shape of a tail, so the test counts more of the fish. */
  private static final double TEST_FISH = 3000;

  /** The share of a fleet's fish that are shorter than where its gear is taken to start. */
  private static final double BELOW_GEAR = 0.01;

  private final Map<ReadingSampler.Problem, List<Reading>> known = new ConcurrentHashMap<>();

  public List<CohortStratum> read(
      List<LengthSample> samples, CohortSettings settings, Notes notes) {
    List<CohortStratum> strata = new ArrayList<>();
    for (LengthSample sample : samples) {
      Histogram histogram = sample.histogram();
      if (histogram.edges().anyMatch(edge -> edge > 0)) {
        strata.add(CohortStratum.of(sample, readings(histogram, settings)));
      }
    }
    if (strata.isEmpty()) {
      throw InputException.atKey(
          "data.lengths", "no stratum has any fish. Check the table and data.where.");
    }
    if (2 * strata.stream().filter(each -> each.histogram().fish() < 10).count() > strata.size()) {
      notes.warn(
          "Most strata hold under 10 fish, where the integrated method is only rough. Give counts and not proportions, or use wider strata.");
    }
    String fleets = Prose.tally(strata.stream().map(CohortStratum::fleet));
    long peaked = strata.stream().filter(CohortStratum::hasSeparatePeaks).count();
    notes.describe(
        "In use: %s (%s), of which %d show separate peaks."
            .formatted(Prose.strata(strata.size()), fleets, peaked));
    if (settings.plusGroup()) {
      allowForGear(strata);
    }
    testForOlderFish(strata, settings.most());
    return List.copyOf(strata);
  }

  private List<Reading> readings(Histogram histogram, CohortSettings settings) {
    int most = settings.most();
    double fish = settings.effectiveFish();
    if (!settings.plusGroup()) {
      return readings(histogram, 1, most, AgeShares.FREE, fish);
    }
    List<Reading> all = new ArrayList<>(readings(histogram, 1, most - 1, AgeShares.FREE, fish));
    all.addAll(readings(histogram, most, most, AgeShares.PLUS_GROUP, fish));
    return all;
  }

  private List<Reading> readings(
      Histogram histogram, int fewest, int most, AgeShares ages, double fish) {
    return known.computeIfAbsent(
        new ReadingSampler.Problem(histogram, fewest, most, ages, fish), ReadingSampler::readings);
  }

  /** Samples of every age start with a cohort that the gear catches only in part. */
  private static void allowForGear(List<CohortStratum> strata) {
    Map<String, List<SizeClass>> pooled = new HashMap<>();
    for (CohortStratum each : strata) {
      pooled
          .computeIfAbsent(each.fleet(), f -> new ArrayList<>())
          .addAll(each.histogram().classes());
    }
    pooled.forEach(
        (fleet, classes) -> {
          double start = Histogram.of(classes).quantile(BELOW_GEAR);
          strata.replaceAll(each -> each.fleet().equals(fleet) ? each.behindGear(start) : each);
        });
  }

  /** Tests an even spread of the strata that seem to need all the cohorts that they may have. */
  private void testForOlderFish(List<CohortStratum> strata, int most) {
    int[] full =
        IntStream.range(0, strata.size())
            .filter(s -> strata.get(s).likeliestModes().size() == most)
            .toArray();
    int count = Math.min(MOST_TESTED, full.length);
    int modes = Math.max(most, CohortSettings.MODES_BEFORE_PLUS_GROUP);
    for (int i = 0; i < count; i++) {
      int s = full[i * full.length / count];
      Histogram histogram = strata.get(s).histogram();
      List<Reading> with = readings(histogram, modes, modes, AgeShares.PLUS_GROUP, TEST_FISH);
      List<Reading> without = readings(histogram, most, most, AgeShares.DECLINING, TEST_FISH);
      strata.set(s, strata.get(s).tested(Reading.logEvidence(with) - Reading.logEvidence(without)));
    }
  }
}
