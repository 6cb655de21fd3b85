package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code options} block.
 *
 * @param ssbLag the years from the spawning biomass to the recruits that it sets
 * @param maleShare the weight of males in spawning biomass; females have the rest
 */
record SizeOptions(
    @Nullable Growth growth,
    @Nullable BySex<Increments> increments,
    @Nullable BySex<Molting> molting,
    @Nullable Start start,
    @Nullable Recruitment recruitment,
    @JsonProperty("ssb_lag") @Nullable Integer ssbLag,
    @JsonProperty("male_share") @Nullable Double maleShare,
    @JsonProperty("natural_mortality") @Nullable NaturalMortality naturalMortality,
    @Nullable Map<String, FleetOptions> fleets,
    @Nullable CompositionOptions compositions,
    @Nullable ReferenceOptions reference,
    @Nullable String unit) {
  static final SizeOptions NONE =
      new SizeOptions(null, null, null, null, null, null, null, null, null, null, null, null);

  enum Increments {
    LINEAR,
    TABLE
  }

  enum Molting {
    ANNUAL,
    LOGISTIC
  }

  /**
   * The first year is an equilibrium under M, with its own level and a deviation a class; or that
   * under M and F; or the unfished one.
   */
  enum Start {
    FREE,
    FISHED,
    UNFISHED
  }

  enum Recruitment {
    MEAN,
    @JsonProperty("beverton-holt")
    BEVERTON_HOLT
  }

  SizeOptions {
    within("male_share", maleShare, 0, 1);
    if (ssbLag != null
        && (ssbLag < 0 || ssbLag > 100 || recruitment != Recruitment.BEVERTON_HOLT)) {
      throw InputException.atKey(
          "ssb_lag",
          "it is from 0 to 100 years, and only for recruitment: beverton-holt. Correct or remove it.");
    }
  }

  /** With the defaults for these data. */
  SizeOptions resolved(SizeData data) {
    Map<String, FleetOptions> given = requireNonNullElse(fleets, Map.of());
    given.keySet().stream()
        .filter(name -> !data.records().fleets().contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw InputException.atKey(
                  "options.fleets." + name,
                  "there is no such fleet. " + Wording.suggest(name, data.records().fleets()));
            });
    Map<String, FleetOptions> each = new TreeMap<>();
    data.fleets()
        .forEach(
            name ->
                each.put(
                    name,
                    requireNonNullElse(given.get(name), FleetOptions.NONE).resolved(name, data)));
    if (data.sexes() == 1
        && ((maleShare != null && maleShare < 1)
            || (increments != null && increments.female() != null)
            || (molting != null && molting.female() != null))) {
      throw InputException.atKey(
          "options",
          "the table of sizes has one sex. Remove male_share and the settings for females.");
    }
    Predicate<Sex> shellsSeen =
        sex ->
            data.compositions().stream()
                .map(Composition::series)
                .anyMatch(
                    series ->
                        series.shell() != Composition.Shell.ALL
                            && (series.sex() == sex || series.sex() == Sex.BOTH));
    BySex<Molting> molts =
        BySex.each(
            data.sexes(),
            sex ->
                BySex.of(molting, sex, shellsSeen.test(sex) ? Molting.LOGISTIC : Molting.ANNUAL));
    if (data.compositions().stream()
        .map(Composition::series)
        .anyMatch(
            series ->
                series.shell() == Composition.Shell.OLD
                    && series
                        .sex()
                        .among(data.sexes())
                        .allMatch(
                            h -> BySex.of(molts, Sex.at(h), Molting.ANNUAL) == Molting.ANNUAL))) {
      throw InputException.atKey(
          "options.molting",
          "animals that moult every year have no old shells, and the compositions have some. Make it logistic.");
    }
    return new SizeOptions(
        requireNonNullElse(growth, Growth.INCREMENT),
        BySex.each(
            data.sexes(),
            sex ->
                BySex.of(
                    increments,
                    sex,
                    data.atSize().increments().containsKey(sex)
                        ? Increments.TABLE
                        : Increments.LINEAR)),
        molts,
        requireNonNullElse(start, Start.FREE),
        requireNonNullElse(recruitment, Recruitment.MEAN),
        recruitment == Recruitment.BEVERTON_HOLT ? requireNonNullElse(ssbLag, 1) : null,
        requireNonNullElse(maleShare, 1.0),
        requireNonNullElse(naturalMortality, NaturalMortality.NONE).resolved(data),
        each,
        requireNonNullElse(compositions, CompositionOptions.NONE).over(CompositionOptions.USUAL),
        requireNonNullElse(reference, ReferenceOptions.NONE).resolved(data),
        unit);
  }

  FleetOptions fleet(String name) {
    return requireNonNull(requireNonNull(fleets).get(name));
  }

  static void within(String key, @Nullable Double value, double least, double most) {
    if (value != null && !(value >= least && value <= most)) {
      throw InputException.atKey(
          key,
          "it is "
              + Wording.exact(value)
              + ". Give a number from "
              + Wording.exact(least)
              + " to "
              + Wording.exact(most)
              + ".");
    }
  }

  static void rising(String key, @Nullable List<Integer> years) {
    if (years != null
        && (years.stream().anyMatch(Objects::isNull)
            || !years.stream().distinct().sorted().toList().equals(years))) {
      throw InputException.atKey(key, "list years in rising order, as [1982, 1995].");
    }
  }

  /** Those after the first year that the model has. One that no data reach is a slip. */
  static List<Integer> changes(String key, @Nullable List<Integer> years, SizeData data) {
    List<Integer> given = requireNonNullElse(years, List.of());
    if (given.stream()
        .anyMatch(year -> year < data.firstYear() - 100 || year > data.lastYear() + 100)) {
      throw InputException.atKey(
          key, "give years from " + (data.firstYear() + 1) + " to " + data.lastYear() + ".");
    }
    return given.stream()
        .filter(year -> year > data.firstYear() && year <= data.lastYear())
        .toList();
  }
}
