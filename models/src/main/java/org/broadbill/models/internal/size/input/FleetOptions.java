package org.broadbill.models.internal.size.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.size.input.SizeAssumptions.CurveForm;
import org.broadbill.models.internal.size.input.SizeAssumptions.Curves;
import org.jspecify.annotations.Nullable;

/** The config's options for one fleet. A later discard change overrides an earlier. */
public record FleetOptions(
    @Nullable CurveOptions selectivity,
    @Nullable CurveOptions retention,
    @JsonProperty("discard_mortality") @Nullable Double discardMortality,
    @JsonProperty("discard_changes") @Nullable List<Change> discardChanges,
    @Nullable Double ratio,
    @JsonProperty("index_weight") @Nullable Double indexWeight,
    @JsonProperty("extra_cv") @Nullable Boolean extraCv,
    @Nullable CompositionOptions compositions) {
  static final FleetOptions NONE = new FleetOptions(null, null, null, null, null, null, null, null);

  record CurveOptions(
      @Nullable CurveForm form,
      @JsonProperty("by_sex") @Nullable Boolean bySex,
      @Nullable List<Integer> changes,
      @Nullable Integer differences) {
    CurveOptions {
      SizeOptions.rising("changes", changes);
      if (differences != null
          && (form != CurveForm.COEFFICIENTS || differences < 0 || differences > 2)) {
        throw InputException.atKey(
            "differences",
            "it is 0, 1 or 2, and only for form: coefficients. Correct or remove it.");
      }
    }

    static Curves resolve(@Nullable CurveOptions given, String key, SizeData data) {
      CurveOptions own = requireNonNullElse(given, new CurveOptions(null, null, null, null));
      return new Curves(
          requireNonNullElse(own.form, CurveForm.LOGISTIC),
          requireNonNullElse(own.bySex, false),
          data.changes(key + ".changes", own.changes),
          requireNonNullElse(own.differences, 1));
    }

    static CurveOptions recorded(Curves used) {
      Integer differences = used.form() == CurveForm.COEFFICIENTS ? used.differences() : null;
      return new CurveOptions(used.form(), used.bySex(), used.changes(), differences);
    }
  }

  /** A discard mortality from some year on, for one sex or both. */
  record Change(@Nullable Integer from, @Nullable Sex sex, @Nullable Double value) {
    Change {
      SizeOptions.within("value", requireNonNullElse(value, Double.NaN), 0, 1);
    }

    /** 1 for each sex and year that it covers, else 0. */
    Expr covers(SizeData data) {
      Sex own = requireNonNullElse(sex, Sex.BOTH);
      return data.bySex(h -> Expr.of(own.overlaps(h) ? 1 : 0))
          .times(Expr.of(requireNonNullElse(from, 0) - 0.5).below(data.year().values()));
    }
  }

  public FleetOptions {
    SizeOptions.within("discard_mortality", discardMortality, 0, 1);
    SizeOptions.within("ratio", ratio, 0, 1000);
    SizeOptions.within("index_weight", indexWeight, 0.001, 1000);
    if (discardChanges != null && discardChanges.stream().anyMatch(Objects::isNull)) {
      throw InputException.atKey(
          "discard_changes", "give each as {from: 1990, sex: female, value: 0.3}.");
    }
  }

  SizeAssumptions.Fleet resolve(String name, SizeData data) {
    String key = "options.fleets." + name;
    SizeRecords all = data.uncut();
    boolean retains = all.retains(name, Sex.BOTH);
    if (retention != null && !retains) {
      throw InputException.atKey(
          key + ".retention",
          "this fleet has no retained catch, so it keeps nothing. Remove the setting.");
    }
    if (!all.fishes(name)
        && (discardMortality != null || discardChanges != null || ratio != null)) {
      throw InputException.atKey(
          key, "this fleet has no catch. Remove its discard mortality and ratio.");
    }
    if ((indexWeight != null || extraCv != null) && !all.hasIndex(name)) {
      throw InputException.atKey(key, "this fleet has no index. Remove index_weight and extra_cv.");
    }
    Expr xi = Expr.of(all.fishes(name) ? usualDiscardMortality(name, all) : 0);
    for (Change change : changes()) {
      Expr covered = change.covers(data);
      xi = xi.minus(xi.times(covered)).plus(covered.times(requireNonNull(change.value)));
    }
    return new SizeAssumptions.Fleet(
        CurveOptions.resolve(selectivity, key + ".selectivity", data),
        retains
            ? Optional.of(CurveOptions.resolve(retention, key + ".retention", data))
            : Optional.empty(),
        xi,
        Optional.ofNullable(ratio),
        requireNonNullElse(indexWeight, 1.0),
        requireNonNullElse(extraCv, false));
  }

  FleetOptions recorded(String name, SizeAssumptions.Fleet used, SizeData data) {
    boolean fishes = data.records().fishes(name);
    boolean indexed = data.records().hasIndex(name);
    return new FleetOptions(
        CurveOptions.recorded(used.selectivity()),
        used.retention().map(CurveOptions::recorded).orElse(null),
        fishes ? usualDiscardMortality(name, data.uncut()) : null,
        fishes ? discardChanges : null,
        fishes ? ratio : null,
        indexed ? used.indexWeight() : null,
        indexed ? used.extraCv() : null,
        compositions);
  }

  List<Change> changes() {
    return requireNonNullElse(discardChanges, List.of());
  }

  /** As given, or else the one value of the fleet's discard rows. */
  private double usualDiscardMortality(String name, SizeRecords all) {
    List<Double> tabled =
        all.catches().stream()
            .filter(series -> series.fleet().equals(name) && series.type() != CatchType.RETAINED)
            .flatMap(series -> series.byYear().values().stream())
            .map(Amounts.Amount::discardMortality)
            .filter(Double::isFinite)
            .distinct()
            .toList();
    if (discardMortality == null && tabled.size() != 1) {
      throw InputException.atKey(
          "options.fleets." + name + ".discard_mortality",
          "this is required, since the fleet's discard rows do not give one value. Give the share of discards that die, from 0 to 1.");
    }
    return discardMortality != null ? discardMortality : tabled.get(0);
  }
}
