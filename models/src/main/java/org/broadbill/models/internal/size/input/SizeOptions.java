package org.broadbill.models.internal.size.input;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.size.input.SizeAssumptions.GrowthForm;
import org.broadbill.models.internal.size.input.SizeAssumptions.Start;
import org.broadbill.models.internal.size.input.SizeRecords.Molt;
import org.jspecify.annotations.Nullable;

/** The config's {@code options} block as given. {@link SizeAssumptions} says what they mean. */
public record SizeOptions(
    @Nullable GrowthForm growth,
    @Nullable MaleFemale<Increments> increments,
    @Nullable MaleFemale<Molting> molting,
    @Nullable Start start,
    @Nullable Recruitment recruitment,
    @JsonProperty("ssb_lag") @Nullable Integer ssbLag,
    @JsonProperty("male_share") @Nullable Double maleShare,
    @JsonProperty("natural_mortality") @Nullable MortalityOptions naturalMortality,
    @Nullable Map<String, FleetOptions> fleets,
    @Nullable CompositionOptions compositions,
    @Nullable ReferenceOptions reference,
    @Nullable String unit) {
  public static final SizeOptions NONE =
      new SizeOptions(null, null, null, null, null, null, null, null, null, null, null, null);

  enum Increments {
    LINEAR,
    TABLE
  }

  enum Molting {
    ANNUAL,
    LOGISTIC
  }

  enum Recruitment {
    MEAN,
    @JsonProperty("beverton-holt")
    BEVERTON_HOLT
  }

  /** A setting for each sex. Both sexes together follow the males. */
  record MaleFemale<T>(@Nullable T male, @Nullable T female) {
    static <T> Optional<T> of(@Nullable MaleFemale<T> given, Sex sex) {
      return Optional.ofNullable(given).map(both -> sex == Sex.FEMALE ? both.female : both.male);
    }

    static <T> MaleFemale<T> each(SizeData data, Set<Sex> chosen, T yes, T no) {
      Function<Sex, T> value = sex -> chosen.contains(sex) ? yes : no;
      return new MaleFemale<>(
          value.apply(Sex.MALE), data.sex().has(Sex.FEMALE) ? value.apply(Sex.FEMALE) : null);
    }
  }

  public SizeOptions {
    within("male_share", maleShare, 0, 1);
    if (ssbLag != null
        && (ssbLag < 0 || ssbLag > 100 || recruitment != Recruitment.BEVERTON_HOLT)) {
      throw InputException.atKey(
          "ssb_lag",
          "it is from 0 to 100 years, and only for recruitment: beverton-holt. Correct or remove it.");
    }
  }

  /** With the defaults for these data. */
  public SizeAssumptions resolve(SizeData data) {
    List<String> known = data.uncut().fleets();
    for (String name : fleets == null ? Set.<String>of() : fleets.keySet()) {
      if (!known.contains(name)) {
        throw InputException.atKey(
            "options.fleets." + name, "there is no such fleet. " + Wording.suggest(name, known));
      }
    }
    Map<String, SizeAssumptions.Fleet> each = new TreeMap<>();
    data.records().fleets().forEach(name -> each.put(name, fleet(name).resolve(name, data)));
    double males = requireNonNullElse(maleShare, 1.0);
    if (!data.sex().has(Sex.FEMALE)
        && (males < 1
            || MaleFemale.of(increments, Sex.FEMALE).isPresent()
            || MaleFemale.of(molting, Sex.FEMALE).isPresent())) {
      throw InputException.atKey(
          "options",
          "the table of sizes has one sex. Remove male_share and the settings for females.");
    }
    Expr lambda = data.bySex(h -> Expr.of(h == Sex.MALE ? males : 1 - males));
    if (lambda.times(data.classes().m()).sum().values()[0] == 0) {
      throw InputException.atKey(
          "data.sizes", "no class of the spawning sex is mature. Fill in the maturities.");
    }
    boolean bevertonHolt = recruitment == Recruitment.BEVERTON_HOLT;
    return new SizeAssumptions(
        requireNonNullElse(growth, GrowthForm.INCREMENT),
        tabledIncrements(data),
        skipMolts(data),
        requireNonNullElse(start, Start.FREE),
        bevertonHolt,
        requireNonNullElse(ssbLag, 1),
        lambda,
        mortality().resolve(data),
        each,
        sharedCompositions().pool(data, name -> fleet(name).compositions()),
        requireNonNullElse(reference, ReferenceOptions.NONE).resolve(data, bevertonHolt),
        requireNonNullElse(unit, "catch units"));
  }

  /** As a run records them: with each default that applies. */
  public SizeOptions recorded(SizeAssumptions used, SizeData data) {
    Map<String, FleetOptions> each = new TreeMap<>();
    used.fleets().forEach((name, own) -> each.put(name, fleet(name).recorded(name, own, data)));
    return new SizeOptions(
        used.growth(),
        MaleFemale.each(data, used.increments().keySet(), Increments.TABLE, Increments.LINEAR),
        MaleFemale.each(data, used.skipMolts(), Molting.LOGISTIC, Molting.ANNUAL),
        used.start(),
        requireNonNullElse(recruitment, Recruitment.MEAN),
        used.bevertonHolt() ? used.lag() : null,
        requireNonNullElse(maleShare, 1.0),
        mortality().recorded(used.M()),
        each,
        sharedCompositions(),
        ReferenceOptions.recorded(used.reference()),
        unit);
  }

  MortalityOptions mortality() {
    return requireNonNullElse(naturalMortality, MortalityOptions.NONE);
  }

  private FleetOptions fleet(String name) {
    return requireNonNullElse(fleets == null ? null : fleets.get(name), FleetOptions.NONE);
  }

  private CompositionOptions sharedCompositions() {
    return CompositionOptions.USUAL.overriddenBy(compositions);
  }

  private Map<Sex, Expr> tabledIncrements(SizeData data) {
    Map<Sex, Expr> tables = new EnumMap<>(Sex.class);
    for (Sex sex : data.sexes()) {
      Expr table = data.classes().increments().get(sex);
      if (MaleFemale.of(increments, sex).map(Increments.TABLE::equals).orElse(table != null)) {
        tables.put(sex, table != null ? table : measuredAtMidpoints(sex, data));
      }
    }
    return tables;
  }

  private static Expr measuredAtMidpoints(Sex sex, SizeData data) {
    List<Molt> molts = data.records().molts(sex);
    if (!Arrays.equals(
        molts.stream().mapToDouble(Molt::size).toArray(), data.sizes().x().values())) {
      throw InputException.atKey(
          "options.increments." + sex,
          "a table needs a column 'increment' in data.sizes, or one row of data.growth at each midpoint. Add one, or make it linear.");
    }
    return Expr.of(molts.stream().mapToDouble(Molt::increment).toArray()).along(data.size());
  }

  /** By default, the sexes whose shell condition is sampled. */
  private Set<Sex> skipMolts(SizeData data) {
    List<Composition.Series> byShell =
        data.records().compositions().stream()
            .map(Composition::series)
            .filter(series -> series.shell() != Composition.Shell.ALL)
            .toList();
    Set<Sex> skip = EnumSet.noneOf(Sex.class);
    for (Sex sex : data.sexes()) {
      boolean sampled = byShell.stream().anyMatch(series -> series.sex().overlaps(sex));
      if (MaleFemale.of(molting, sex).map(Molting.LOGISTIC::equals).orElse(sampled)) {
        skip.add(sex);
      }
    }
    for (Composition.Series series : byShell) {
      if (series.shell() == Composition.Shell.OLD
          && skip.stream().noneMatch(series.sex()::overlaps)) {
        throw InputException.atKey(
            "options.molting",
            "animals that moult every year have no old shells, and the compositions have some. Make it logistic.");
      }
    }
    return skip;
  }

  static void within(String key, @Nullable Double value, double least, double most) {
    if (value != null && !(value >= least && value <= most)) {
      String range = Wording.exact(least) + " to " + Wording.exact(most);
      throw InputException.atKey(
          key, "it is " + Wording.exact(value) + ". Give a number from " + range + ".");
    }
  }

  static void rising(String key, @Nullable List<Integer> years) {
    if (years != null
        && (years.stream().anyMatch(Objects::isNull)
            || !years.stream().distinct().sorted().toList().equals(years))) {
      throw InputException.atKey(key, "list years in rising order, as [1982, 1995].");
    }
  }
}
