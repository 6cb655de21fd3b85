package org.broadbill.models.internal.size.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.size.input.SizeAssumptions.NaturalDeaths;
import org.broadbill.models.internal.size.input.SizeAssumptions.Trend;
import org.jspecify.annotations.Nullable;

/** The config's {@code options.natural_mortality}. */
record MortalityOptions(
    @Nullable Trend form,
    @Nullable List<Integer> years,
    @Nullable Boolean differences,
    @JsonProperty("sum_to_zero") @Nullable Boolean sumToZero,
    @JsonProperty("by_sex") @Nullable Boolean bySex,
    @Nullable List<Double> sizes) {
  static final MortalityOptions NONE = new MortalityOptions(null, null, null, null, null, null);
  static final String KEY = "options.natural_mortality";

  MortalityOptions {
    SizeOptions.rising("years", years);
  }

  NaturalDeaths resolve(SizeData data) {
    Trend trend = requireNonNullElse(form, Trend.CONSTANT);
    boolean steps = trend == Trend.STEPS;
    if ((steps || trend == Trend.SPLINE) != (years != null)) {
      throw InputException.atKey(
          KEY + ".years",
          "the forms steps and spline need a list of years, and the others take none. "
              + (years == null ? "Give one." : "Remove it."));
    }
    if (trend == Trend.CONSTANT && (differences != null || sumToZero != null)) {
      throw InputException.atKey(
          KEY, "a constant M has no changes. Remove differences and sum_to_zero, or give a form.");
    }
    List<Integer> kept = data.changes(KEY + ".years", years);
    if (Boolean.TRUE.equals(sumToZero) && steps && requireNonNull(years).size() < 2) {
      throw InputException.atKey(
          KEY + ".sum_to_zero",
          "one step that sums to zero is no step. Remove this, or add a year.");
    }
    // One step cannot sum to zero, and steps that are cut off would have balanced the rest.
    boolean balances = !steps || (kept.size() > 1 && kept.equals(years));
    Set<Double> starts = new TreeSet<>(Set.of(data.sizes().lowest()));
    for (Double size : requireNonNullElse(sizes, List.<Double>of())) {
      starts.add(data.sizes().start(size, KEY + ".sizes"));
    }
    return new NaturalDeaths(
        trend,
        kept,
        requireNonNullElse(differences, false),
        balances && requireNonNullElse(sumToZero, steps),
        requireNonNullElse(bySex, false),
        data.size().only(starts.stream().map(Wording::exact).toList()));
  }

  MortalityOptions recorded(NaturalDeaths used) {
    boolean changes = used.trend() != Trend.CONSTANT;
    return new MortalityOptions(
        used.trend(),
        years == null ? null : used.years(),
        changes ? used.differences() : null,
        changes ? used.sumToZero() : null,
        used.bySex(),
        sizes);
  }
}
