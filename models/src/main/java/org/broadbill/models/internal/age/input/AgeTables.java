package org.broadbill.models.internal.age.input;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.input.DataKeys;
import org.broadbill.models.internal.input.DateOrder;
import org.broadbill.models.internal.input.Filter;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.MissingCode;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code data} block.
 *
 * @param ages the first, and the plus group
 * @param landingsDivisor turns landings into the unit of numbers times weights
 * @param catchFloor catches at age below this are raised to it
 * @param series settings for each survey
 */
public record AgeTables(
    @JsonProperty("catch") @Nullable Table catches,
    @Nullable Table surveys,
    @Nullable Table landings,
    @Nullable Table bounds,
    @JsonProperty("stock_weight") @Nullable Table stockWeight,
    @JsonProperty("catch_weight") @Nullable Table catchWeight,
    @Nullable Table maturity,
    @JsonProperty("natural_mortality") @Nullable Table naturalMortality,
    @JsonProperty("f_before_spawning") @Nullable Table fBeforeSpawning,
    @JsonProperty("m_before_spawning") @Nullable Table mBeforeSpawning,
    @JsonProperty("landing_fraction") @Nullable Table landingFraction,
    @JsonProperty("landing_weight") @Nullable Table landingWeight,
    @JsonProperty("discard_weight") @Nullable Table discardWeight,
    @JsonProperty("survey_errors") @Nullable SurveyErrors surveyErrors,
    @Nullable Map<String, Filter> where,
    @Nullable List<Integer> ages,
    @JsonProperty("first_year") @Nullable Integer firstYear,
    @JsonProperty("last_year") @Nullable Integer lastYear,
    @JsonProperty("leave_out") @Nullable List<String> leaveOut,
    @JsonProperty("landings_divisor") @Nullable Double landingsDivisor,
    @JsonProperty("catch_floor") @Nullable Double catchFloor,
    @Nullable Map<String, SurveyTerms> series,
    @Nullable Smoothers smooth,
    @Nullable List<MissingCode> missing,
    @JsonProperty("as_is") @Nullable List<String> asIs,
    @JsonProperty("date_order") @Nullable DateOrder dateOrder)
    implements DataKeys {

  /**
   * How to read one survey.
   *
   * @param limit values below this are censored
   * @param blankIsZero whether a blank cell means that no fish were caught
   * @param plusGroup whether its last age stands for all older fish
   */
  public record SurveyTerms(
      @JsonProperty("detection_limit") @Nullable Double limit,
      @JsonProperty("blank_is_zero") @Nullable Boolean blankIsZero,
      @JsonProperty("plus_group") @Nullable Boolean plusGroup,
      @JsonProperty("q_key") @Nullable List<Integer> qKey,
      @JsonProperty("sd_key") @Nullable List<Integer> sdKey) {
    static final SurveyTerms NONE = new SurveyTerms(null, null, null, null, null);
    static final String DEFAULT = "default";

    public SurveyTerms {
      positive("detection_limit", limit);
    }

    SurveyTerms over(SurveyTerms usual) {
      return new SurveyTerms(
          limit != null ? limit : usual.limit,
          blankIsZero != null ? blankIsZero : usual.blankIsZero,
          plusGroup != null ? plusGroup : usual.plusGroup,
          qKey != null ? qKey : usual.qKey,
          sdKey != null ? sdKey : usual.sdKey);
    }
  }

  /** The column of the surveys that gives each value's own error. */
  public enum SurveyErrors {
    /** On the log scale. It is added in quadrature to sd_survey, as a CV is. */
    SE,
    CV,
    /** It multiplies sd_survey. */
    SD_FACTOR;

    public String header() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The tables to smooth and fill by FPCA. */
  record Smoothers(
      @JsonProperty("stock_weight") @Nullable Smoother stockWeight,
      @JsonProperty("catch_weight") @Nullable Smoother catchWeight,
      @Nullable Smoother maturity) {}

  public AgeTables {
    positive("landings_divisor", landingsDivisor);
    positive("catch_floor", catchFloor);
  }

  /** For simulated tables by their keys, which are to be taken as they stand. */
  public static AgeTables simulated(
      Map<String, Table> tables,
      boolean bounded,
      @Nullable SurveyErrors errors,
      Map<String, SurveyTerms> series) {
    return new AgeTables(
        tables.get("catch"),
        tables.get("surveys"),
        tables.get("landings"),
        bounded ? tables.get("landings") : null,
        tables.get("stock_weight"),
        tables.get("catch_weight"),
        tables.get("maturity"),
        tables.get("natural_mortality"),
        tables.get("f_before_spawning"),
        tables.get("m_before_spawning"),
        tables.get("landing_fraction"),
        null,
        null,
        errors,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        series,
        null,
        null,
        List.of(Intake.ALL),
        null);
  }

  @Override
  public List<Table> given() {
    return List.copyOf(byKey().values());
  }

  /** The tables that are given. */
  Map<String, Table> byKey() {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.compute("catch", (key, none) -> catches);
    tables.compute("surveys", (key, none) -> surveys);
    tables.compute("landings", (key, none) -> landings);
    tables.compute("bounds", (key, none) -> bounds);
    tables.compute("stock_weight", (key, none) -> stockWeight);
    tables.compute("catch_weight", (key, none) -> catchWeight);
    tables.compute("maturity", (key, none) -> maturity);
    tables.compute("natural_mortality", (key, none) -> naturalMortality);
    tables.compute("f_before_spawning", (key, none) -> fBeforeSpawning);
    tables.compute("m_before_spawning", (key, none) -> mBeforeSpawning);
    tables.compute("landing_fraction", (key, none) -> landingFraction);
    tables.compute("landing_weight", (key, none) -> landingWeight);
    tables.compute("discard_weight", (key, none) -> discardWeight);
    return tables;
  }

  @Nullable Smoother smoother(String key) {
    Smoothers all = requireNonNullElse(smooth, new Smoothers(null, null, null));
    return switch (key) {
      case "stock_weight" -> all.stockWeight;
      case "catch_weight" -> all.catchWeight;
      case "maturity" -> all.maturity;
      default -> null;
    };
  }

  SurveyTerms terms(String survey) {
    Function<String, SurveyTerms> of =
        name -> requireNonNullElse(series == null ? null : series.get(name), SurveyTerms.NONE);
    return of.apply(survey).over(of.apply(SurveyTerms.DEFAULT));
  }

  static void positive(String key, @Nullable Double value) {
    if (value != null && !(value > 0 && value < 1e100)) {
      throw InputException.atKey(key, "it is " + Wording.exact(value) + ". Give a number above 0.");
    }
  }
}
