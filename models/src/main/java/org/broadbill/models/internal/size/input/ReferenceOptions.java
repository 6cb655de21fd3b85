package org.broadbill.models.internal.size.input;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.size.input.SizeAssumptions.Allocation;
import org.broadbill.models.internal.size.input.SizeAssumptions.Recruits;
import org.broadbill.models.internal.size.input.SizeAssumptions.Reference;
import org.jspecify.annotations.Nullable;

/** The config's {@code options.reference}. */
record ReferenceOptions(
    @Nullable String directed,
    @Nullable Integer year,
    @Nullable Double spr,
    @Nullable Allocation allocation,
    @Nullable Recruits recruits,
    @JsonProperty("recruit_years") @Nullable List<Integer> recruitYears) {
  static final ReferenceOptions NONE = new ReferenceOptions(null, null, null, null, null, null);
  private static final String KEY = "options.reference.";

  ReferenceOptions {
    SizeOptions.within("spr", spr, 0.01, 0.99);
    SizeOptions.rising("recruit_years", recruitYears);
  }

  /**
   * The directed fleet is by default the one with most years of retained catch. Years past a cut
   * end move back to it.
   */
  Reference resolve(SizeData data, boolean bevertonHolt) {
    SizeRecords records = data.records();
    List<String> fishing = records.fleets().stream().filter(records::fishes).toList();
    Comparator<String> byLandings =
        Comparator.comparingInt(name -> records.yearsRetained(name, Sex.BOTH).size());
    String fleet = requireNonNullElse(directed, Collections.max(fishing, byLandings));
    if (!fishing.contains(fleet)) {
      throw InputException.atKey(
          KEY + "directed",
          "no fleet of that name has a catch. " + Wording.suggest(fleet, fishing));
    }
    int latest = records.yearsFished(fleet).last();
    int asked = requireNonNullElse(year, latest);
    if (!(asked > latest ? data.uncut().yearsFished() : records.yearsFished(fleet))
        .contains(asked)) {
      throw InputException.atKey(
          KEY + "year", "give a year in which " + fleet + " has a catch, such as " + latest + ".");
    }
    int informed = data.lastYear() - 1;
    List<Integer> span = requireNonNullElse(recruitYears, List.of(data.firstYear() + 1, informed));
    if (span.size() != 2 || span.get(0) < data.firstYear() || span.get(0) >= informed) {
      throw InputException.atKey(
          KEY + "recruit_years",
          "give a first and a last year from %s to %s. No data inform the last year's recruits."
              .formatted(data.firstYear(), informed));
    }
    if (recruits == Recruits.EQUILIBRIUM && !bevertonHolt) {
      throw InputException.atKey(
          KEY + "recruits",
          "equilibrium recruits need recruitment: beverton-holt. Set that, or remove this.");
    }
    return new Reference(
        fleet,
        Math.min(latest, asked),
        requireNonNullElse(spr, 0.35),
        requireNonNullElse(allocation, Allocation.FIXED_BYCATCH),
        requireNonNullElse(recruits, Recruits.MEAN),
        span.get(0),
        Math.min(span.get(1), informed));
  }

  static ReferenceOptions recorded(Reference used) {
    List<Integer> span = List.of(used.firstRecruits(), used.lastRecruits());
    return new ReferenceOptions(
        used.directed(), used.year(), used.spr(), used.allocation(), used.recruits(), span);
  }
}
