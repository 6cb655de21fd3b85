package org.broadbill.models.internal.production.input;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Prior;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code options} block. After {@link #withDefaults}, a null is an option that is off.
 *
 * @param bmsyOverK fixes the shape, or with {@code shapeLogSd} gives the median of its prior
 * @param sharedQ the series in each group that has one catchability
 * @param fixedObsError a log-scale SD that is added in quadrature to every index value's
 * @param catchError the log-scale SD of the true catch about the reported one
 * @param processErrorFrom the first year whose state has the SD sigma
 * @param indexDf the degrees of freedom of Student-t index errors
 */
public record ProductionOptions(
    @Nullable Form form,
    @Nullable Curve curve,
    @Nullable Parameters parameters,
    @JsonProperty("bmsy_k") @Nullable Double bmsyOverK,
    @JsonProperty("shape_log_sd") @Nullable Double shapeLogSd,
    @JsonProperty("first_state") @Nullable FirstState firstState,
    @JsonProperty("process_error_from") @Nullable Integer processErrorFrom,
    @JsonProperty("low_biomass_limit") @Nullable Double lowBiomassLimit,
    @JsonProperty("catch_error") @Nullable Double catchError,
    @JsonProperty("catch_underreported") @Nullable Boolean catchUnderreported,
    @JsonProperty("catch_only") @Nullable Boolean catchOnly,
    @JsonProperty("normalize_indices") @Nullable Boolean normalizeIndices,
    @JsonProperty("shared_q") @Nullable Map<String, List<String>> sharedQ,
    @JsonProperty("shared_tau2") @Nullable Map<String, List<String>> sharedTau2,
    @JsonProperty("fixed_obs_error") @Nullable Double fixedObsError,
    @JsonProperty("index_df") @Nullable Double indexDf,
    @JsonProperty("soft_bounds") @Nullable SoftBounds softBounds,
    @Nullable String unit) {
  static final ProductionOptions NONE =
      new ProductionOptions(
          null, null, null, null, null, null, null, null, null, null, null, null, null, null, null,
          null, null, null);

  private static final double JABBA_BMSY_OVER_K = 0.4;

  /** Whose defaults apply. */
  public enum Form {
    DEFAULT,
    JABBA
  }

  public enum Curve {
    @JsonProperty("pella-tomlinson")
    PELLA_TOMLINSON,
    SCHAEFER,
    FOX
  }

  /** How the curve is written: with r and M, or with JABBA's r and m. */
  public enum Parameters {
    DEFAULT,
    JABBA
  }

  /** Whether the first year's P is the parameter P1, or varies about psi with the process SD. */
  public enum FirstState {
    EXACT,
    PROCESS
  }

  public ProductionOptions {
    require("bmsy_k", bmsyOverK, x -> x >= 0.1 && x <= 0.9, "from 0.1 to 0.9");
    require("shape_log_sd", shapeLogSd, x -> x > 0 && x <= 5, "above 0 and at most 5");
    String ofK = "from 0 to below 1, as a share of K";
    require("low_biomass_limit", lowBiomassLimit, x -> x >= 0 && x < 1, ofK);
    String logSd = "from 0 to 2, where 0.1 is about 10%";
    require("catch_error", catchError, x -> x >= 0 && x <= 2, logSd);
    require("fixed_obs_error", fixedObsError, x -> x >= 0 && x <= 2, logSd);
    require("index_df", indexDf, x -> x >= 1 && x <= 1e6, "of 1 or more, such as 4");
  }

  boolean isJabba() {
    return form == Form.JABBA;
  }

  public boolean usesM() {
    return parameters == Parameters.JABBA;
  }

  boolean isCatchOnly() {
    return Boolean.TRUE.equals(catchOnly);
  }

  public boolean normalizes() {
    return Boolean.TRUE.equals(normalizeIndices);
  }

  public double fixedSd() {
    return requireNonNullElse(fixedObsError, 0.0);
  }

  /** With the form's defaults. Options that would have no effect are refused. */
  ProductionOptions withDefaults(ProductionData data, boolean shapeHasPrior) {
    boolean jabba = isJabba();
    boolean shapeOpen = jabba && bmsyOverK == null && !shapeHasPrior;
    Curve shape =
        requireNonNullElse(
            curve, shapeOpen && shapeLogSd == null ? Curve.SCHAEFER : Curve.PELLA_TOMLINSON);
    return new ProductionOptions(
            requireNonNullElse(form, Form.DEFAULT),
            shape,
            requireNonNullElse(
                parameters, jabba || shape == Curve.FOX ? Parameters.JABBA : Parameters.DEFAULT),
            orElse(bmsyOverK, shapeOpen && shape == Curve.PELLA_TOMLINSON, JABBA_BMSY_OVER_K),
            shapeLogSd,
            requireNonNullElse(firstState, jabba ? FirstState.PROCESS : FirstState.EXACT),
            processErrorFrom,
            lowBiomassLimit,
            orElse(catchError, jabba && data.catchErrors().isEmpty(), 0.1),
            catchUnderreported,
            catchOnly,
            normalizeIndices,
            sharedQ,
            sharedTau2,
            orElse(fixedObsError, jabba && !isCatchOnly(), data.hasSes() ? 0.001 : 0.1),
            indexDf,
            jabba
                ? requireNonNullElse(softBounds, SoftBounds.NONE).orJabbas(data.catches())
                : softBounds,
            unit)
        .checked(data);
  }

  private static @Nullable Double orElse(@Nullable Double given, boolean applies, Double usual) {
    return given == null && applies ? usual : given;
  }

  private ProductionOptions checked(ProductionData data) {
    refuse(
        curve != Curve.PELLA_TOMLINSON && bmsyOverK != null,
        "bmsy_k",
        "this curve has its own Bmsy/K. Remove one of the two.");
    refuse(
        curve == Curve.FOX && parameters == Parameters.DEFAULT,
        "parameters",
        "r and M cannot give Fox's curve. Remove this option.");
    refuse(
        shapeLogSd != null && bmsyOverK == null,
        "shape_log_sd",
        "it is the spread about bmsy_k. Give that too, or remove it.");
    refuse(
        catchError != null && data.catchErrors().isPresent(),
        "catch_error",
        "data.columns.catch_cv gives it by year. Remove one of the two.");
    refuse(
        Boolean.TRUE.equals(catchUnderreported)
            && (catchError == null || catchError == 0)
            && data.catchErrors().isEmpty(),
        "catch_underreported",
        "it needs a catch_error above 0. Give one, or remove it.");
    refuse(
        isCatchOnly()
            && Stream.of(normalizeIndices, sharedQ, sharedTau2, fixedObsError, indexDf)
                .anyMatch(Objects::nonNull),
        "catch_only",
        "there are then no indices. Remove the options that concern them.");
    refuse(
        processErrorFrom != null
            && (processErrorFrom < data.firstYear()
                || !(data.listed().contains(processErrorFrom)
                    || processErrorFrom == data.lastYear() + 1)),
        "process_error_from",
        "give a year of the catch table.");
    return this;
  }

  /** For simulated data, whose indices are in the units of the fit and which lack what was cut. */
  ProductionOptions within(ProductionData data) {
    return new ProductionOptions(
        form,
        curve,
        parameters,
        bmsyOverK,
        shapeLogSd,
        firstState,
        processErrorFrom == null ? null : Math.min(processErrorFrom, data.lastYear() + 1),
        lowBiomassLimit,
        catchError,
        catchUnderreported,
        catchOnly,
        null,
        within(sharedQ, data),
        within(sharedTau2, data),
        fixedObsError,
        indexDf,
        softBounds,
        unit);
  }

  private static @Nullable Map<String, List<String>> within(
      @Nullable Map<String, List<String>> groups, ProductionData data) {
    Map<String, List<String>> kept = new LinkedHashMap<>(requireNonNullElse(groups, Map.of()));
    kept.replaceAll(
        (group, members) ->
            ProductionColumns.names(members).stream().filter(data.series()::contains).toList());
    kept.values().removeIf(List::isEmpty);
    return kept.isEmpty() ? null : kept;
  }

  /** The prior of M or m, if the options settle it. */
  Optional<Prior> shapePrior() {
    double offset = usesM() ? 0 : 1;
    if (bmsyOverK == null) {
      // JABBA stops just short of Fox's limit.
      return curve == Curve.PELLA_TOMLINSON
          ? Optional.empty()
          : Optional.of(Prior.fixed(curve == Curve.SCHAEFER ? 2 - offset : isJabba() ? 1.001 : 1));
    }
    double m = shapeFor(bmsyOverK);
    refuse(
        m <= offset,
        "bmsy_k",
        "r and M cannot give a Bmsy/K of 1/e or less. Set parameters: jabba.");
    double value = (isJabba() ? Math.rint(1000 * m) / 1000 : m) - offset;
    return Optional.of(
        shapeLogSd == null ? Prior.fixed(value) : Prior.lognormalWithLogSd(value, shapeLogSd));
  }

  /** The m at which m^(-1 / (m - 1)), which rises with m, is this share. */
  private static double shapeFor(double share) {
    return new BrentSolver(1e-15, 1e-15, 0)
        .findRoot(
            m -> (m == 1 ? -1 : -StrictMath.log(m) / (m - 1)) - StrictMath.log(share), 0.01, 100);
  }

  private static void require(
      String key, @Nullable Double value, DoublePredicate sound, String range) {
    if (value != null && !sound.test(value)) {
      throw InputException.atKey(
          key, "it is " + Wording.exact(value) + ". Give a number " + range + ".");
    }
  }

  private static void refuse(boolean wrong, String option, String problem) {
    if (wrong) {
      throw InputException.atKey("options." + option, problem);
    }
  }
}
