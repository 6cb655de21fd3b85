package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.orEmpty;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseUnused;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requireBetween;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requirePositive;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.Table;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.GrowthTables.Columns;
import org.broadbill.models.internal.growth.mixture.CohortSettings;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/** The growth model's part of a config, as given. {@link GrowthOptions} resolves it. */
public record GrowthSettings(
    @Nullable GrowthTables data, @Nullable GrowthPriors priors, @Nullable Options options) {
  /**
   * The {@code options} block.
   *
   * @param maxLength Lmax, the centre of the paper's prior on mu_Linf
   * @param curve for length at age
   * @param error for length at age
   * @param peak ts is reported within half a year of this
   * @param simulation what {@code simulate} makes
   * @param effects by parameter and then by header, how it varies with that column
   * @param groupName the word for a group in messages
   */
  public record Options(
      @Nullable Form hierarchy,
      @JsonProperty("max_length") @Nullable Double maxLength,
      @Nullable ScreenOptions screen,
      @Nullable CurveShape curve,
      @Nullable Scatter error,
      @Nullable SimulationDesign simulation,
      @Nullable String unit,
      @Nullable Method method,
      @Nullable CohortOptions cohorts,
      @Nullable Boolean seasonal,
      @JsonProperty("season_peak") @Nullable Double peak,
      @Nullable ProgressionOptions progression,
      @Nullable Origin origin,
      @JsonProperty("schnute_ages") @Nullable List<Double> schnuteAges,
      @JsonProperty("report_ages") @Nullable List<Double> reportAges,
      @JsonProperty("max_age") @Nullable Double maxAge,
      @Nullable Map<String, Map<String, Effect>> effects,
      @JsonProperty("group_name") @Nullable String groupName,
      @Nullable TagOptions francis,
      @Nullable AgeingOptions ageing) {
    public Options {
      requirePositive("max_age", maxAge);
      requireBetween("season_peak", peak, 0, 1);
      ConfigBlocks.requireRisingPair("schnute_ages", schnuteAges);
      refuseIf(
          reportAges != null
              && (reportAges.stream().anyMatch(age -> age == null || !(age >= 0 && age < 1e4))
                  || reportAges.stream().map(Prose::number).distinct().count() < reportAges.size()),
          "report_ages",
          "give different ages of 0 or more, as [1, 5, 10].");
    }

    public SimulationDesign.Resolved design() {
      return orEmpty(simulation, SimulationDesign.class).resolved();
    }

    ScreenOptions screenOrNone() {
      return orEmpty(screen, ScreenOptions.class);
    }

    CohortSettings resolvedCohorts() {
      return orEmpty(cohorts, CohortOptions.class).resolved();
    }

    ProgressionOptions progressionOrNone() {
      return orEmpty(progression, ProgressionOptions.class);
    }

    /** Refuses the settings of the methods that are not used, and faults in those of the other. */
    void checkMethod(Method used, GrowthTables tables) {
      if (used != Method.INTEGRATED) {
        refuseUnused("options.cohorts", cohorts, "without method: integrated");
      }
      if (used != Method.PROGRESSION) {
        refuseUnused("options.progression", progression, "without method: progression");
      }
      if (used == Method.TWO_STEP) {
        screenOrNone().check(tables);
      } else {
        refuseUnused("options.screen", screen, "with the " + used + " method");
        refuseIf(
            tables.lengths() == null,
            "options.method",
            "the "
                + used
                + " method fits counts by length. Name them under data.lengths, or remove this key.");
      }
    }
  }

  /** How length frequencies are fitted. */
  public enum Method {
    @JsonProperty("two-step")
    TWO_STEP,
    INTEGRATED,
    PROGRESSION;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** What fixes the start of a curve: the age at length zero, or the length at age zero. */
  public enum Origin {
    @JsonProperty("t0")
    T0,
    @JsonProperty("L0")
    L0
  }

  /** How a parameter depends on a column. */
  public enum Effect {
    POOLED,
    SEPARATE,
    HIERARCHICAL,
    LINEAR
  }

  /** The two forms of the hierarchy. */
  public enum Form {
    DEFAULT,
    PAPER
  }

  /** How fish of one age scatter about the curve. */
  public enum Scatter {
    NORMAL,
    LOGNORMAL
  }

  /** The curve of length at age, and what its t0 is. */
  public enum CurveShape {
    @JsonProperty("von-bertalanffy")
    VON_BERTALANFFY("von Bertalanffy", "age at length zero"),
    GOMPERTZ("Gompertz", "age of fastest growth"),
    LOGISTIC("logistic", "age of fastest growth"),
    RICHARDS("Richards", ""),
    SCHNUTE("Schnute", ""),
    SOMERS("Somers", "age at length zero"),
    LESTER("Lester", "");

    public final String title;
    public final String origin;

    CurveShape(String title, String origin) {
      this.title = title;
      this.origin = origin;
    }

    /** Whether K and Linf are among its parameters. */
    public boolean hasK() {
      return this != SCHNUTE && this != LESTER;
    }
  }

  public Options optionsOrNone() {
    return orEmpty(options, Options.class);
  }

  /** Lengths with a column of dates are followed through time, unless a method is named. */
  public Method method() {
    return requireNonNullElse(
        optionsOrNone().method, columns().date() != null ? Method.PROGRESSION : Method.TWO_STEP);
  }

  /** Whether the groups are given as fleets, and not under another word. */
  boolean namesFleets() {
    return columns().fleet() != null;
  }

  private Columns columns() {
    return orEmpty(data == null ? null : data.columns(), Columns.class);
  }

  /** As a run records them: with the defaults and priors that had an effect. */
  public GrowthSettings filledIn(
      GrowthData read,
      GrowthOptions used,
      Optional<ProgressionOptions> progression,
      Optional<Double> peak,
      Map<String, Prior> declared) {
    Options given = optionsOrNone();
    Method method = method();
    return new GrowthSettings(
        read.recorded(),
        GrowthPriors.of(declared),
        new Options(
            used.asInPaper() ? Form.PAPER : Form.DEFAULT,
            used.asInPaper() ? used.Lmax() : null,
            method == Method.TWO_STEP ? given.screenOrNone().filledIn(read.recorded()) : null,
            used.curve(),
            read.aged().isEmpty() ? null : used.error(),
            null,
            given.unit,
            method == Method.PROGRESSION ? method : given.method,
            method == Method.INTEGRATED ? CohortOptions.of(used.cohorts()) : null,
            given.seasonal,
            peak.orElse(null),
            progression.orElse(null),
            read.aged().isEmpty() ? null : used.origin(),
            used.curve() == CurveShape.SCHNUTE ? used.schnuteAges() : null,
            given.reportAges,
            given.maxAge,
            given.effects,
            used.word().equals("fleet") ? null : used.word(),
            used.francis().orElse(null),
            given.ageing));
  }

  /** Those that fit a model to the lengths that these have simulated. */
  public GrowthSettings fitting(Table lengths, List<String> stratum, double classWidth) {
    GrowthTables tables = GrowthTables.ofCounts(lengths, stratum, classWidth);
    return new GrowthSettings(
        tables, priors, ConfigBlocks.with(optionsOrNone(), Options.class, "simulation", null));
  }

  /** These recorded settings, for tables that stand in for their own and have the usual headers. */
  public GrowthSettings refitting(Map<String, Table> tables) {
    Options given = optionsOrNone();
    ScreenOptions screen = given.screen;
    if (screen != null && tables.containsKey("modes")) {
      screen =
          ConfigBlocks.of(
              ScreenOptions.class, Map.of("cohortSpacing", screen.resolved().spacing()));
    }
    return new GrowthSettings(
        requireNonNull(data).replacedBy(tables),
        priors,
        ConfigBlocks.with(given, Options.class, "screen", screen));
  }
}
