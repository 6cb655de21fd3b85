package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/**
 * Tells the user of settings and data that have no effect, and of defaults that do not suit the
 * data.
 *
 * @param asked the options as they were given
 * @param options the same, resolved
 */
record SizeWarnings(SizeData data, SizeOptions asked, SizeOptions options, Notes notes) {
  /** An index of the whole stock lies within these multiples of the yearly catch. */
  private static final double LEAST_INDEX = 0.2;

  private static final double MOST_INDEX = 500;

  /** Where years or indices are cut, as in a retrospective, settings are expected to fall idle. */
  void ofIdleSettings() {
    requireNonNullElse(asked.fleets(), Map.<String, FleetOptions>of()).forEach(this::ofFleet);
    if (asked.naturalMortality() != null) {
      ofChanges("options.natural_mortality.years", asked.naturalMortality().years());
    }
  }

  /** Tabled increments are known, so nothing is fitted to measured ones. */
  void ofIdleMolts() {
    for (Sex sex : data.atSize().increments().keySet()) {
      if (BySex.of(options.increments(), sex, SizeOptions.Increments.LINEAR)
              == SizeOptions.Increments.TABLE
          && data.records().molts.stream().anyMatch(molt -> molt.sex() == sex)) {
        notes.warn(
            "The %s rows of data.growth are not fitted, since data.sizes tables their increments. To fit them, set options.increments.%s to linear."
                .formatted(sex, sex));
      }
    }
  }

  /** The default prior of q is for an index in the unit of the catch. */
  void ofIndexUnits(@Nullable PriorsByLabel q) {
    double yearlyCatch =
        data.catches().stream().mapToDouble(data::animals).sum()
            / data.catches().stream().map(Tally::year).distinct().count();
    data.indices().stream()
        .collect(
            Collectors.groupingBy(
                tally -> tally.series().fleet(),
                TreeMap::new,
                Collectors.summarizingDouble(data::animals)))
        .forEach(
            (fleet, index) -> {
              double ratio = index.getMax() / yearlyCatch;
              if ((q == null || (q.others() == null && !q.own().containsKey(fleet)))
                  && (ratio < LEAST_INDEX || ratio > MOST_INDEX)) {
                notes.warn(
                    "The largest index of %s is %s times the yearly catch, yet the default prior of its q, near 1, takes it for the size of the stock. Give it in the unit of the catch, or give priors.q."
                        .formatted(fleet, Wording.rounded(ratio)));
              }
            });
  }

  /** A Dirichlet has no zeros. */
  void ofEmptyBins(List<Observations.Samples> compositions) {
    for (Observations.Samples samples : compositions) {
      long zeros =
          samples.all().stream()
              .flatMap(sample -> sample.shares().stream())
              .filter(share -> share == 0)
              .count();
      if (samples.likelihood() == Likelihood.DIRICHLET && zeros > 0) {
        notes.warn(
            "The compositions of '%s' have %s empty bins, for which the Dirichlet takes a share of 1e-10, and theta depends on that. Pool them with pool_below and pool_from, or use the multinomial."
                .formatted(samples.name(), zeros));
      }
    }
  }

  /** Coefficients are not rescaled, so only their prior tells their level from F or q. */
  void ofFreeSelectivity() {
    for (String fleet : data.fleets()) {
      if (requireNonNull(options.fleet(fleet).selectivity()).form()
          == SelectivityCurve.COEFFICIENTS) {
        notes.remark(
            "The selectivity of %s need not reach 1, and its last two classes share one value. %s"
                .formatted(
                    fleet,
                    data.fishes(fleet)
                        ? "Its F multiplies that curve; F_peak is the F of the most selected class."
                        : "Its q multiplies that curve, so no class need have a catchability of q."));
      }
    }
  }

  private void ofFleet(String name, @Nullable FleetOptions given) {
    String key = "options.fleets." + name;
    if (given == null) {
      return;
    }
    if (!data.fleets().contains(name)) {
      idle(key, "the fleet has no catch, index or composition above 0");
      return;
    }
    if (given.selectivity() != null) {
      ofChanges(key + ".selectivity.changes", given.selectivity().changes());
    }
    if (given.retention() != null) {
      ofChanges(key + ".retention.changes", given.retention().changes());
    }
    if (given.ratio() != null && name.equals(requireNonNull(options.reference()).directed())) {
      idle(key + ".ratio", "this is the directed fleet, whose ratio is 1");
    }
    if (given.compositions() != null
        && data.compositions().stream().noneMatch(sample -> sample.series().fleet().equals(name))) {
      idle(key + ".compositions", "the fleet has no compositions");
    }
    Predicate<FleetOptions.Change> unreached =
        change ->
            requireNonNullElse(change.from(), data.firstYear()) > data.lastYear()
                || (change.sex() == Sex.FEMALE && data.sexes() == 1);
    if (Stream.ofNullable(given.discardChanges()).flatMap(List::stream).anyMatch(unreached)) {
      idle("One of " + key + ".discard_changes", "the model has no such year or sex");
    }
  }

  private void ofChanges(String key, @Nullable List<Integer> years) {
    Stream.ofNullable(years)
        .flatMap(List::stream)
        .filter(year -> year <= data.firstYear() || year > data.lastYear())
        .forEach(
            year ->
                idle(
                    year + " in " + key,
                    "a change must come from "
                        + (data.firstYear() + 1)
                        + " to "
                        + data.lastYear()));
  }

  private void idle(String setting, String reason) {
    notes.warn(setting + " has no effect: " + reason + ". Correct or remove it.");
  }
}
