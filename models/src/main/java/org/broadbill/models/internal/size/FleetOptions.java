package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Objects;
import org.broadbill.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The options of one fleet.
 *
 * @param discardChanges exceptions to the discard mortality; a later one overrides an earlier
 * @param ratio its F over the directed fleet's, under fixed ratios
 * @param indexWeight multiplies the log likelihood of its indices
 * @param extraCv whether an estimated amount is added to their CVs
 */
record FleetOptions(
    @Nullable Blocks selectivity,
    @Nullable Blocks retention,
    @JsonProperty("discard_mortality") @Nullable Double discardMortality,
    @JsonProperty("discard_changes") @Nullable List<Change> discardChanges,
    @Nullable Double ratio,
    @JsonProperty("index_weight") @Nullable Double indexWeight,
    @JsonProperty("extra_cv") @Nullable Boolean extraCv,
    @Nullable CompositionOptions compositions) {
  static final FleetOptions NONE = new FleetOptions(null, null, null, null, null, null, null, null);

  /**
   * A curve for each period, and perhaps each sex.
   *
   * @param changes the first year of each period after the first
   * @param differences the order of the differences of coefficients that have the normal prior
   */
  record Blocks(
      @Nullable SelectivityCurve form,
      @JsonProperty("by_sex") @Nullable Boolean bySex,
      @Nullable List<Integer> changes,
      @Nullable Integer differences) {
    static final Blocks NONE = new Blocks(null, null, null, null);

    Blocks {
      SizeOptions.rising("changes", changes);
      if (differences != null
          && (form != SelectivityCurve.COEFFICIENTS || differences < 0 || differences > 2)) {
        throw InputException.atKey(
            "differences",
            "it is 0, 1 or 2, and only for form: coefficients. Correct or remove it.");
      }
    }

    Blocks resolved(String key, SizeData data) {
      return new Blocks(
          requireNonNullElse(form, SelectivityCurve.LOGISTIC),
          requireNonNullElse(bySex, false),
          SizeOptions.changes(key + ".changes", changes, data),
          form == SelectivityCurve.COEFFICIENTS ? requireNonNullElse(differences, 1) : null);
    }
  }

  /** A discard mortality from some year on, for one sex or both. */
  record Change(@Nullable Integer from, @Nullable Sex sex, @Nullable Double value) {
    Change {
      SizeOptions.within("value", requireNonNullElse(value, Double.NaN), 0, 1);
    }
  }

  FleetOptions {
    SizeOptions.within("discard_mortality", discardMortality, 0, 1);
    SizeOptions.within("ratio", ratio, 0, 1000);
    SizeOptions.within("index_weight", indexWeight, 0.001, 1000);
    if (discardChanges != null && discardChanges.stream().anyMatch(Objects::isNull)) {
      throw InputException.atKey(
          "discard_changes", "give each as {from: 1990, sex: female, value: 0.3}.");
    }
  }

  FleetOptions resolved(String name, SizeData data) {
    String key = "options.fleets." + name;
    boolean retains = data.records().retains(name, Sex.BOTH);
    List<Tally> catches =
        data.records().catches.stream()
            .filter(tally -> tally.series().fleet().equals(name))
            .toList();
    if (retention != null && !retains) {
      throw InputException.atKey(
          key + ".retention",
          "this fleet has no retained catch, so it keeps nothing. Remove the setting.");
    }
    if (catches.isEmpty()
        && (discardMortality != null || discardChanges != null || ratio != null)) {
      throw InputException.atKey(
          key, "this fleet has no catch. Remove its discard mortality and ratio.");
    }
    if ((indexWeight != null || extraCv != null)
        && data.records().indices.stream()
            .noneMatch(tally -> tally.series().fleet().equals(name))) {
      throw InputException.atKey(key, "this fleet has no index. Remove index_weight and extra_cv.");
    }
    List<Double> tabled =
        catches.stream()
            .filter(tally -> tally.series().part() != Gear.Part.RETAINED)
            .map(Tally::discardMortality)
            .filter(Double::isFinite)
            .distinct()
            .toList();
    if (!catches.isEmpty() && discardMortality == null && tabled.size() != 1) {
      throw InputException.atKey(
          key + ".discard_mortality",
          "this is required, since the fleet's discard rows do not give one value. Give the share of discards that die, from 0 to 1.");
    }
    boolean indexed =
        data.indices().stream().anyMatch(tally -> tally.series().fleet().equals(name));
    return new FleetOptions(
        requireNonNullElse(selectivity, Blocks.NONE).resolved(key + ".selectivity", data),
        retains
            ? requireNonNullElse(retention, Blocks.NONE).resolved(key + ".retention", data)
            : null,
        !data.fishes(name) ? null : discardMortality != null ? discardMortality : tabled.get(0),
        data.fishes(name) ? discardChanges : null,
        data.fishes(name) ? ratio : null,
        indexed ? requireNonNullElse(indexWeight, 1.0) : null,
        indexed ? requireNonNullElse(extraCv, false) : null,
        compositions);
  }

  double discardMortality(Sex sex, int year) {
    return requireNonNullElse(discardChanges, List.<Change>of()).stream()
        .filter(
            change ->
                year >= requireNonNullElse(change.from, year)
                    && (change.sex == null || change.sex == Sex.BOTH || change.sex == sex))
        .map(change -> requireNonNull(change.value))
        .reduce(requireNonNullElse(discardMortality, 0.0), (earlier, later) -> later);
  }
}
