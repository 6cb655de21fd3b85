package org.broadbill.models.internal.growth.input;

import static org.broadbill.models.internal.growth.input.ConfigBlocks.orEmpty;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseUnused;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.mixture.CohortSettings;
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
   * @param simulation what {@code simulate} makes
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
      @Nullable CohortOptions cohorts) {
    public boolean integrates() {
      return method == Method.INTEGRATED;
    }

    public SimulationDesign.Resolved design() {
      return orEmpty(simulation, SimulationDesign.class).resolved();
    }

    Options withoutSimulation() {
      return new Options(hierarchy, maxLength, screen, curve, error, null, unit, method, cohorts);
    }

    ScreenOptions screenOrNone() {
      return orEmpty(screen, ScreenOptions.class);
    }

    CohortSettings resolvedCohorts() {
      return orEmpty(cohorts, CohortOptions.class).resolved();
    }

    /** Refuses the settings of the method that is not used, and faults in those of the other. */
    void checkMethod(GrowthTables tables) {
      if (integrates()) {
        refuseUnused("options.screen", screen, "with the integrated method");
        refuseIf(
            tables.lengths() == null,
            "options.method",
            "the integrated method fits counts by length. Name them under data.lengths, or remove this key.");
      } else {
        refuseUnused("options.cohorts", cohorts, "without method: integrated");
        screenOrNone().check(tables);
      }
    }
  }

  /** How length frequencies are fitted. */
  public enum Method {
    @JsonProperty("two-step")
    TWO_STEP,
    INTEGRATED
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
    LOGISTIC("logistic", "age of fastest growth");

    public final String title;
    public final String origin;

    CurveShape(String title, String origin) {
      this.title = title;
      this.origin = origin;
    }
  }

  public Options optionsOrNone() {
    return orEmpty(options, Options.class);
  }

  /** As a run records them: with the defaults and priors that had an effect. */
  public GrowthSettings filledIn(GrowthData read, GrowthOptions used, Map<String, Prior> declared) {
    Map<String, Object> allPriors = new HashMap<>(declared);
    if (used.asInPaper() && !read.strata().isEmpty()) {
      allPriors.put("sigma_vB", used.sigmaVb());
    }
    Options given = optionsOrNone();
    return new GrowthSettings(
        read.recorded(),
        orEmpty(priors, GrowthPriors.class).filledIn(allPriors),
        new Options(
            used.asInPaper() ? Form.PAPER : Form.DEFAULT,
            used.asInPaper() ? used.Lmax() : null,
            given.integrates() ? null : given.screenOrNone().filledIn(read.recorded()),
            used.curve(),
            read.aged().isEmpty() ? null : used.error(),
            null,
            given.unit,
            given.method,
            given.integrates() ? CohortOptions.of(used.cohorts()) : null));
  }

  /** Those that fit a model to the lengths that these have simulated. */
  public GrowthSettings fitting(Table lengths, List<String> stratum, double classWidth) {
    GrowthTables tables = GrowthTables.ofCounts(lengths, stratum, classWidth);
    return new GrowthSettings(tables, priors, optionsOrNone().withoutSimulation());
  }
}
