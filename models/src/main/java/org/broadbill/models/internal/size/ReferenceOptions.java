package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/**
 * How reference points are defined.
 *
 * @param year whose M, selectivity, retention and other fleets' F apply
 * @param recruitYears the first and last of those whose recruits are averaged
 */
record ReferenceOptions(
    @Nullable String directed,
    @Nullable Integer year,
    @Nullable Double spr,
    @Nullable Allocation allocation,
    @Nullable Recruits recruits,
    @JsonProperty("recruit_years") @Nullable List<Integer> recruitYears) {
  static final ReferenceOptions NONE = new ReferenceOptions(null, null, null, null, null, null);
  private static final String KEY = "options.reference.";

  /** What the other fleets do as the directed F changes. */
  enum Allocation {
    @JsonProperty("fixed-bycatch")
    FIXED_BYCATCH,
    @JsonProperty("fixed-ratios")
    FIXED_RATIOS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The recruitment behind B_SPR. */
  enum Recruits {
    MEAN,
    EQUILIBRIUM
  }

  ReferenceOptions {
    SizeOptions.within("spr", spr, 0.01, 0.99);
    SizeOptions.rising("recruit_years", recruitYears);
  }

  /**
   * The directed fleet is by default the one with most years of retained catch. Years past a cut
   * end move back to it.
   */
  ReferenceOptions resolved(SizeData data) {
    List<String> fishing = data.fleets().stream().filter(data::fishes).toList();
    String fleet =
        requireNonNullElse(
            directed,
            Collections.max(
                fishing,
                Comparator.comparingInt(
                    name ->
                        data.yearsFished(name, series -> series.part() == Gear.Part.RETAINED)
                            .size())));
    if (!fishing.contains(fleet)) {
      throw InputException.atKey(
          KEY + "directed",
          "no fleet of that name has a catch. " + Wording.suggest(fleet, fishing));
    }
    List<Integer> fished = data.yearsFished(fleet, series -> true);
    int latest = Collections.max(fished);
    if (year != null
        && !fished.contains(year)
        && (year < latest
            || data.records().catches.stream().noneMatch(tally -> tally.year() == year))) {
      throw InputException.atKey(
          KEY + "year", "give a year in which " + fleet + " has a catch, such as " + latest + ".");
    }
    List<Integer> span =
        requireNonNullElse(recruitYears, List.of(data.firstYear() + 1, data.lastYear()));
    if (span.size() != 2 || span.get(0) < data.firstYear() || span.get(0) >= data.lastYear() - 1) {
      throw InputException.atKey(
          KEY + "recruit_years",
          "give a first and a last year from "
              + data.firstYear()
              + " to "
              + (data.lastYear() - 1)
              + ". No data inform the last year's recruits.");
    }
    return new ReferenceOptions(
        fleet,
        Math.min(latest, requireNonNullElse(year, latest)),
        requireNonNullElse(spr, 0.35),
        requireNonNullElse(allocation, Allocation.FIXED_BYCATCH),
        requireNonNullElse(recruits, Recruits.MEAN),
        List.of(span.get(0), Math.min(span.get(1), data.lastYear() - 1)));
  }
}
